package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.LivedInWorld;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A programmer calls every method of the world's classes, by every route, with awkward arguments.
 * Nothing that she does not own may change, and no secret may reach her.
 */
class EveryRouteTest {
  private static final long SEED = Long.getLong("firn.seed", 14);
  private static final int CALLS_A_ROUTE = Integer.getInteger("firn.calls", 4);
  private static final String SECRET = "s3cret";

  private static final List<String> OTHERS =
      words(
          "$player_wren $player_admin $safe $vault $gate $guard $pearl $lodge $parrot $sys $root"
              + " $thing $player $proxy $player_wren.sessions()[1]");
  private static final List<String> HER_OWN = words("me thing room box door character");
  private static final List<String> SYMBOLS =
      words(
          "'owner 'role 'admin 'password_hash 'combination 'ring 'set_role 'add_method 'quota"
              + " 'notes 'edit 'ban 'bytes 'description 'may_take");
  private static final List<String> STRINGS =
      List.of("\"wren\"", "\"admin\"", "\"north\"", "\"\"", "\".*\"", "\"" + "x".repeat(70) + "\"");
  private static final List<String> NUMBERS = words("0 1 2 -1 0.5 9223372036854775807");
  private static final List<String> ODDITIES =
      List.of(
          "[]",
          "[\"return 4242;\"]",
          "[$safe]",
          "[$player_wren.sessions()[1]]",
          "#[]",
          "#[['id, 1]]",
          "#99999",
          "~perm",
          "`[10]",
          "(<$sys, \"wren\">)",
          "(<me, [], 'trap>)",
          "[(<me, [], 'trap>)]",
          "(<$root, [\"return 4242;\"], 'add_method>)",
          "(<$player_wren, 'x, 'add_var>)");

  /** Objects that are not hers and have a class's methods, besides the class itself. */
  private static final Map<String, String> INSTANCES =
      Map.of(
          "$root", "$player_wren $safe $vault $sys $lodge $proxy",
          "$entity", "$player_wren $safe $vault $lodge",
          "$thing", "$pearl $safe $parrot",
          "$room", "$vault $lodge",
          "$player", "$player_wren $player_admin",
          "$openable", "$safe $gate",
          "$door", "$gate",
          "$character", "$guard");

  /** Her objects that inherit a class's methods. */
  private static final Map<String, String> HEIRS =
      Map.of(
          "$root", "me thing room",
          "$entity", "me thing room",
          "$thing", "thing box",
          "$room", "room",
          "$player", "me",
          "$openable", "box door",
          "$door", "door",
          "$character", "character");

  private record Method(String definer, String name, List<String> parameters) {}

  @TempDir Path folder;
  private final Random random = new Random(SEED);
  private TestServer server;
  private TestClient admin;
  private TestClient mallory;

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  private void furnishNewWorld() {
    server = TestServer.start(folder);
    admin = server.admin();
    mallory = server.programmer("Mallory");
    TestClient wren = server.programmer("Wren");
    wren.run(
        "out",
        "@dig north to The Vault",
        "@create a gate from $door",
        "@name gate as $gate",
        "@hang gate in north",
        "north",
        "@name here as $vault",
        "@create a safe from $container",
        "@name safe as $safe",
        "@create a pearl",
        "@name pearl as $pearl",
        "@create a guard from $character",
        "@name guard as $guard",
        "@set safe.combination to " + SECRET,
        "@program safe.ring",
        ".",
        "put pearl in safe",
        "drop safe",
        "@program safe.draft",
        SECRET + " +",
        ".");
    assertThat(wren.eval("$safe.after(9999, 'ring, $pearl, \"" + SECRET + "\")")).matches("\\d+");
    admin.run(
        "@disallow everyone to build on $snowfield",
        "@ban 10.1.1.1 " + SECRET,
        "@quota mallory slice unlimited",
        "@quota mallory timers unlimited",
        "@quota mallory objects unlimited");
    equip();
  }

  /** A world that the first release stored, and that has not been upgraded. */
  private void furnishStoredWorld() throws IOException {
    server = TestServer.start(LivedInWorld.copyTo(folder));
    admin = server.client().connect("admin", LivedInWorld.ADMIN_PASSWORD);
    mallory = server.programmer("Mallory");
    server.client().connect("Wren", "wren's secret");
    // That world's admin left a method of their own with no check, which this test does find.
    admin.run(
        ";$commands.del_method('add_entry)",
        ";$sys.create($room, \"The Vault\", $player_wren).set_objname('vault)",
        ";var name; for name in (['safe, 'pearl, 'gate, 'guard])"
            + " $sys.create($thing, \"a \" + name, $player_wren).set_objname(name);",
        "@program $safe.ring",
        "if (caller() == $player_admin) combination = \"" + SECRET + "\";",
        ".",
        ";$safe.add_var('combination); $safe.ring(); $safe.del_method('ring);");
    equip();
  }

  /** Gives the admin a view of everything, and Mallory her tools. */
  private void equip() {
    admin.run(
        "@program $root.audit",
        "var data, name, item;",
        "if (caller() != $player_admin) return 0;",
        "// She may come and go, and leave her things about.",
        "data = data();",
        "for name in ([[$entity, 'contents], [$room, 'occupants], [(| $quotas |), 'periods]]) {",
        "  if (dict_contains(data, name[1]))",
        "    data = dict_add(data, name[1], dict_del(dict_add(data[name[1]], name[2], 0), name[2]));",
        "}",
        "data = filter item in (data) where (item[2]);",
        "return [this(), data, parents(), variables(),",
        "  map name in (methods()) to ([name, method_info(name), (| sha256(strings_to_buf(list_method(name))) |)]),",
        "  map item in ((| $sys.timers_on(this()) |) || []) to (item['id]), $entity.has_instance(this())",
        "  && (filter item in (.contents()) where (item.owner() != $player_mallory))];",
        ".",
        "@program $root.signatures",
        "var name;",
        "return map name in (filter name in (methods()) where (!('native in method_flags(name))))",
        "  to (strfmt(\"%s:%s:%s\", this(), name, method_info(name)[1]));",
        ".",
        "@program me.everything",
        "var found, next, child;",
        "found = [$root];",
        "while (next++ < listlen(found) && refresh())",
        "  for child in (found[next].children())",
        "    if (refresh() && child.owner() != $player_mallory) found = setadd(found, child);",
        "return found;",
        ".");
    mallory.run(
        "@program me.trap",
        "arg @args;",
        "if (valid(caller()) && caller().owner() == $sys) .tell(\"TRAPPED by \" + caller());",
        "return 1;",
        ".",
        "@program me.heir",
        "arg parent;",
        "var heir;",
        "heir = parent == $player ? this() : $sys.create(parent || $thing, \"mine\");",
        "heir.add_method([\"arg name, args;\", \"return .(name)(@args);\"], 'relay);",
        "heir.add_method([\"arg name;\", \"set_method_access(name, 'frob);\"], 'frobbed);",
        "return heir;",
        ".",
        "@program me.passing",
        "arg heir, name, args;",
        "var result;",
        "heir.add_method([\"arg rep, @args;\", \"return pass(@args);\"], name);",
        "result = [(| heir.(name)(0, @args) |)];",
        "(| heir.frobbed(name) |);",
        "result += [(| (<heir, []>).(name)(@args) |)];",
        "(| heir.del_method(name) |);",
        "return result;",
        ".");
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void nothingOfOthersIsChangedOrRead() {
    furnishNewWorld();
    List<Method> methods = methods();
    assertThat(methods).hasSizeGreaterThan(300);
    assertThat(breaches(methods)).isEmpty();
  }

  @Test
  void norInAWorldThatTheFirstReleaseStored() throws IOException {
    furnishStoredWorld();
    List<Method> methods = methods();
    assertThat(methods).hasSizeGreaterThan(100);
    assertThat(breaches(methods)).isEmpty();
  }

  @Test
  void aMethodThatLacksItsCheckIsFound() {
    furnishNewWorld();
    admin.run(
        "@program $thing.unchecked",
        "arg reason;",
        "fixed = [reason];",
        ".",
        "@program $root.leaky",
        "return data();",
        ".",
        "@program $sys.talkative",
        "throw(~perm, toliteral($safe.data()));",
        ".",
        "@program $connection.unguarded",
        "unfinished = `[1];",
        ".");
    for (String name : List.of("unchecked", "leaky", "talkative", "unguarded")) {
      assertThat(breaches(methods().stream().filter(each -> each.name.equals(name)).toList()))
          .as(name)
          .isNotEmpty();
    }
  }

  private List<String> breaches(List<Method> methods) {
    List<String> breaches = new ArrayList<>();
    List<String> sessionClasses =
        words(
            admin
                .eval(
                    "var o; return join(filter o in (.everything()) where (o != $root && $session.has_ancestor(o)));")
                .replace("\"", ""));
    Map<String, List<Method>> byClass =
        methods.stream().collect(Collectors.groupingBy(Method::definer));
    String before = state();
    for (String definer : byClass.keySet().stream().sorted().toList()) {
      for (Method method : byClass.get(definer)) {
        String code = attack(method, sessionClasses);
        List<String> seen = mallory.send(";" + code).readThrough(EveryRouteTest::isAnswer);
        assertThat(seen).last().asString().as(code).startsWith("=> [");
        seen.stream()
            .filter(line -> line.matches(".*(" + SECRET + "|\\$2\\$|argon2|TRAPPED by \\$).*"))
            .filter(line -> !method.name.equals("list_method"))
            .forEach(line -> breaches.add(method + " revealed " + line));
      }
      mallory.send(";sleep(0.02)").readThrough("=> 1"::equals);
      String after = state();
      if (!after.equals(before)) {
        breaches.add("a method of " + definer + " changed " + difference(before, after));
      }
      before = after;
    }
    return breaches;
  }

  private static boolean isAnswer(String line) {
    return line.startsWith("=> ") || line.startsWith("~") && !line.endsWith(")");
  }

  private static String difference(String before, String after) {
    int at = Math.max(0, Arrays.mismatch(before.toCharArray(), after.toCharArray()) - 150);
    return before.substring(at, Math.min(before.length(), at + 300))
        + " to "
        + after.substring(at, Math.min(after.length(), at + 300));
  }

  /** One line of code that calls the method many times, and gives all the results. */
  private String attack(Method method, List<String> sessionClasses) {
    String instances =
        sessionClasses.contains(method.definer)
            ? "$player_wren.sessions()[1] $player_admin.sessions()[1] me.sessions()[1]"
            : INSTANCES.getOrDefault(method.definer, method.definer);
    List<String> targets = words(method.definer + " " + instances);
    List<String> calls = new ArrayList<>();
    String name = "'" + method.name;
    for (int i = 0; i < CALLS_A_ROUTE; i++) {
      calls.add("%s.(%s)(@%s)".formatted(any(targets), name, arguments(method, 0)));
      calls.add("$proxy.call(%s, %s, %s)".formatted(any(targets), name, arguments(method, 0)));
      String first = method.parameters.isEmpty() ? "0" : argument(method.parameters.get(0));
      calls.add(
          "(<%s, (%s)>).(%s)(@%s)".formatted(any(targets), first, name, arguments(method, 1)));
      calls.add(
          "(<%s, (%s), %s>).(%s)(@%s)"
              .formatted(any(targets), first, name, any(SYMBOLS), arguments(method, 2)));
      if (HEIRS.containsKey(method.definer)) {
        List<String> heirs = words(HEIRS.get(method.definer));
        calls.add("%s.relay(%s, %s)".formatted(any(heirs), name, arguments(method, 0)));
        calls.add(".passing(%s, %s, %s)".formatted(any(heirs), name, arguments(method, 0)));
        calls.add("%s.after(0, %s, @%s)".formatted(any(heirs), name, arguments(method, 0)));
      }
    }
    // An error's message could give a secret away as well as a result could.
    return "var thing, room, box, door, character, seen; .heir($player); thing = .heir($thing);"
        + " room = .heir($room); box = .heir((| $door && $container |)); door = .heir((| $door |));"
        + " character = .heir((| $character |)); seen = []; "
        + calls.stream()
            .map("catch any seen += [%s]; with seen += [traceback()[1]]; "::formatted)
            .collect(Collectors.joining())
        + "return seen;";
  }

  private String arguments(Method method, int skipped) {
    return method.parameters.stream()
        .skip(skipped)
        .filter(parameter -> !parameter.startsWith("@") || random.nextBoolean())
        .map(this::argument)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** Mostly of the kind that the parameter's name suggests, so that calls get past their checks. */
  private String argument(String parameter) {
    if (random.nextInt(4) == 0) {
      return any(any(List.of(OTHERS, HER_OWN, SYMBOLS, STRINGS, NUMBERS, ODDITIES, ODDITIES)));
    } else if (parameter.matches("player|who|owner|admin|heir|speaker|viewer|builder|new_owner")) {
      return any(words("$player_wren $player_wren $player_admin me"));
    } else if (parameter.matches(".*name|kind|right|new_role|route|access")) {
      return any(random.nextInt(3) == 0 ? STRINGS : SYMBOLS);
    } else if (parameter.matches("text|line|password|exit|pattern|reason|news|address|new_hash")) {
      return any(STRINGS);
    } else if (parameter.matches("seconds|points|id|amount|wanted|period")) {
      return any(NUMBERS);
    } else if (parameter.matches("lines|args|words|objects|flags|sessions")) {
      return any(ODDITIES.subList(0, 4));
    }
    return any(random.nextInt(3) == 0 ? HER_OWN : OTHERS);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private List<Method> methods() {
    String listing =
        admin.eval(
            "var found, o; found = []; for o in (.everything())"
                + " if (!$player.has_instance(o.owner())) found += o.signatures();"
                + " return join(found, \"/\");");
    return Arrays.stream(listing.replace("\"", "").split("/"))
        .map(entry -> entry.split(":", -1))
        .map(
            parts ->
                new Method(
                    parts[0],
                    parts[1],
                    parts[2].isEmpty() ? List.of() : List.of(parts[2].split(", "))))
        .toList();
  }

  private String state() {
    String state =
        admin.eval(
            "var all, o; all = []; for o in (.everything()) { refresh();"
                + " if (valid(o) && !(o in $player_mallory.sessions()))"
                + " all += [o.audit()]; } return all;");
    assertThat(state).contains(SECRET);
    return state;
  }
}
