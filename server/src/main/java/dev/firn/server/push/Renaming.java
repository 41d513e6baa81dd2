package dev.firn.server.push;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Method;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.textdump.DirectiveText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Moves a world's own names out of a release's way, and has its code follow them. */
final class Renaming {
  private static final String PREFIX = "own_";

  private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"?+";

  /** Matched whole, so that nothing in a string or a comment is taken for code. */
  private static final String NOT_CODE = STRING + "|//.*";

  private static final Pattern OBJECT_NAME = Pattern.compile(NOT_CODE + "|[$]\\w+");

  /** A call with what stands before its dot, or a symbol. */
  private static final Pattern METHOD_NAME =
      Pattern.compile(
          "("
              + STRING
              + "|this\\(\\)|[$#]?\\b\\w++|[)\\]])?(\\s*\\.\\s*)(\\w+)(?=\\s*\\()|'\\w+|"
              + NOT_CODE);

  private static final int RECEIVER = 1;
  private static final int DOT = 2;
  private static final int CALLED = 3;

  /** After these a dot starts a call to the object itself. */
  private static final Set<String> KEYWORDS = Set.of("return", "in", "else", "with", "any", "case");

  private final WorldText world;
  private final Plan plan;

  Renaming(WorldText world, Plan plan) {
    this.world = world;
    this.plan = plan;
  }

  /** Frees an object's name. */
  void renameObject(ColdObject object) {
    String old = world.reference(object);
    String name = unused(old.substring(1), taken -> world.find("$" + taken) != null);
    plan.patch().edits.add(Edit.ofObject(Edit.Action.RENAME, old, name, old));
    plan.findings()
        .note(
            "%s is now $%s, in code too, since this release has a %s of its own."
                .formatted(old, name, old));
    for (Method method : allMethods()) {
      List<String> source =
          rewrite(
              method, OBJECT_NAME, found -> found.group().equals(old) ? "$" + name : found.group());
      String definer = method.definer() == object ? "$" + name : world.reference(method.definer());
      if (!source.equals(method.source())) {
        put(definer, method, method.name(), source);
      }
    }
  }

  /**
   * Gives hidden methods names that calls reach.
   *
   * @param isReleases tells the methods that must stay as they are
   * @param elsewhereBefore the names that the world's classes had methods of before the upgrade
   */
  void renameMethods(
      Map<Method, Method> hidden, Predicate<Method> isReleases, Set<Symbol> elsewhereBefore) {
    List<Method> own = hidden.isEmpty() ? List.of() : allMethods();
    Map<Symbol, Symbol> newNames = new HashMap<>();
    List<Value> renamed = new ArrayList<>();
    hidden.forEach(
        (method, by) -> {
          Symbol name = newNames.computeIfAbsent(method.name(), old -> unusedMethodName(old, own));
          renamed.add(ListValue.of(method.definer().ref(), method.name(), name));
          plan.findings()
              .note(
                  "%s is now %s, in code too, since this release's %s would hide it."
                      .formatted(method, DirectiveText.call(name), by));
        });
    plan.patch().renamed = world.literal(ListValue.copyOf(renamed));
    Set<Symbol> ambiguous = new HashSet<>(elsewhereBefore);
    List<Method> callers = own.stream().filter(isReleases.negate()).toList();
    callers.stream().filter(m -> !hidden.containsKey(m)).forEach(m -> ambiguous.add(m.name()));
    for (Method method : callers) {
      List<String> source =
          rewrite(
              method,
              METHOD_NAME,
              found -> follow(found, method, hidden.keySet(), newNames, ambiguous));
      String definer = world.reference(method.definer());
      if (hidden.containsKey(method)) {
        put(definer, method, requireNonNull(newNames.get(method.name())), source);
        plan.patch().edits.add(Edit.ofPart(definer, Part.method(method.name()), "", null, method));
      } else if (!source.equals(method.source())) {
        put(definer, method, method.name(), source);
      }
    }
  }

  /** A token as it must read now. */
  private String follow(
      MatchResult found,
      Method caller,
      Set<Method> hidden,
      Map<Symbol, Symbol> newNames,
      Set<Symbol> ambiguous) {
    String token = found.group();
    boolean isCall = found.group(CALLED) != null;
    if (!isCall && !token.startsWith("'")) {
      return token;
    }
    Symbol old = Symbol.of(isCall ? found.group(CALLED) : token.substring(1));
    Symbol name = newNames.get(old);
    if (name == null) {
      return token;
    }
    ColdObject receiver = isCall ? receiver(found, caller) : null;
    if (receiver == null && (!isCall || ambiguous.contains(old))) {
      plan.findings()
          .note("Look at %s: its %s may have to be %s.".formatted(caller, old.name(), name.name()));
      return token;
    }
    boolean follows =
        receiver == null
            || hidden.stream()
                .anyMatch(m -> m.name() == old && areKin(receiver, m.definer(), caller));
    return follows ? token.substring(0, token.length() - old.name().length()) + name.name() : token;
  }

  /** A class may call on itself a method that only its children define. */
  private static boolean areKin(ColdObject receiver, ColdObject definer, Method caller) {
    return receiver.hasAncestor(definer.id())
        || (receiver == caller.definer() && definer.hasAncestor(receiver.id()));
  }

  /** The object that a call goes to, if the text shows it. */
  private @Nullable ColdObject receiver(MatchResult call, Method caller) {
    String receiver = call.group(RECEIVER);
    if (receiver == null
        || receiver.equals("this()")
        || KEYWORDS.contains(receiver)
        || (receiver.equals(")") && !call.group(DOT).startsWith("."))) {
      return caller.definer();
    }
    return receiver.matches("[$]\\w+|#[0-9]{1,18}") ? world.find(receiver) : null;
  }

  private static List<String> rewrite(
      Method method, Pattern tokens, Function<MatchResult, String> replacement) {
    return method.source().stream()
        .map(
            line -> tokens.matcher(line).replaceAll(replacement.andThen(Matcher::quoteReplacement)))
        .toList();
  }

  private void put(String definer, Method method, Symbol name, List<String> source) {
    String expected = Base.fingerprint(name == method.name() ? DirectiveText.of(method) : null);
    String text = DirectiveText.method(name, method.access(), method.flags(), source);
    plan.patch().edits.add(Edit.ofPart(definer, Part.method(name), expected, text, method));
  }

  private List<Method> allMethods() {
    return Arrays.stream(world.database().ids())
        .mapToObj(id -> requireNonNull(world.database().find(id)))
        .flatMap(object -> object.methods().stream())
        .toList();
  }

  private static Symbol unusedMethodName(Symbol old, List<Method> methods) {
    return Symbol.of(
        unused(old.name(), name -> methods.stream().anyMatch(m -> m.name().name().equals(name))));
  }

  private static String unused(String old, Predicate<String> isTaken) {
    String name = PREFIX + old;
    for (int i = 2; isTaken.test(name); i++) {
      name = PREFIX + old + "_" + i;
    }
    return name;
  }
}
