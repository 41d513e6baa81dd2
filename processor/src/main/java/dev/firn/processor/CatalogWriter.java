package dev.firn.processor;

import static dev.firn.processor.JavaText.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;

/**
 * Writes the table of all builtins. Its entries are instances of one class that reaches the
 * adapters through a switch, so making the table links no lambdas and loads no adapter.
 */
final class CatalogWriter {
  static final String CLASS_NAME = "dev.firn.builtins.Catalog";

  private static final String TEMPLATE =
      """
      package dev.firn.builtins;

      import dev.firn.db.object.Dialect;
      import dev.firn.db.value.Value;
      import dev.firn.lang.function.Adapter;
      import dev.firn.lang.function.Builtin;
      import dev.firn.lang.function.Builtins;
      import dev.firn.lang.function.Caller;
      import dev.firn.lang.function.Parameters;
      import java.util.ArrayList;
      import java.util.List;

      /** Every declared function and native method. Generated. */
      public final class Catalog {
        private final List<Builtin> functions = new ArrayList<>();
        private final List<Builtin> natives = new ArrayList<>();

        private Catalog(Dialect dialect) {
      %s  }

        /** The builtins of a dialect, each kind in the order of their names. */
        public static Builtins of(Dialect dialect) {
          Catalog catalog = new Catalog(dialect);
          return new Builtins(catalog.functions, catalog.natives);
        }

        private int next() {
          return functions.size() + natives.size();
        }

        private static final class Entry extends Builtin {
          private final int owner;
          private final int member;
          private final String adapterClass;
          private final String adapterName;
          private final String parameters;
          private final int least;
          private final int most;
          private final boolean usesTask;
          private final boolean givesInteger;
          private final int integers;
          private final boolean boundToSys;

          Entry(int index, String name, String topic, String signature, String help,
              int owner, int member, String adapterClass, String adapterName,
              String parameters, int least, int most, boolean usesTask,
              boolean givesInteger, int integers, boolean boundToSys) {
            super(index, name, topic, signature, help);
            this.owner = owner;
            this.member = member;
            this.adapterClass = adapterClass;
            this.adapterName = adapterName;
            this.parameters = parameters;
            this.least = least;
            this.most = most;
            this.usesTask = usesTask;
            this.givesInteger = givesInteger;
            this.integers = integers;
            this.boundToSys = boundToSys;
          }

          @Override
          public Parameters parameters() {
            List<String> names = parameters.isEmpty() ? List.of() : List.of(parameters.split(" "));
            return new Parameters(names, least, most > names.size());
          }

          @Override
          public boolean startsBoundToSys() {
            return boundToSys;
          }

          @Override
          public Value call(Caller task, Value[] args) {
            switch (owner) {
      %s        default: throw new AssertionError(owner);
            }
          }

          @Override
          public Adapter adapter(int count) {
            return count < least || count > most
                ? null
                : new Adapter(adapterClass, adapterName, usesTask, givesInteger, integers);
          }
        }
      }
      """;

  private CatalogWriter() {}

  static String source(Map<TypeElement, List<Declaration>> byOwner) {
    Map<String, String> entries = new TreeMap<>();
    List<String> cases = new ArrayList<>();
    byOwner.forEach(
        (owner, declarations) -> {
          for (int member = 0; member < declarations.size(); member++) {
            Declaration declaration = declarations.get(member);
            entries.put(
                declaration.name() + " " + declaration.dialect(),
                entry(declaration, cases.size(), member));
          }
          cases.add(
              "        case %s: return %s.call(member, task, args);\n"
                  .formatted(cases.size(), AdapterWriter.className(owner)));
        });
    return TEMPLATE.formatted(String.join("", entries.values()), String.join("", cases));
  }

  private static String parameterNames(Declaration declaration) {
    List<String> names = new ArrayList<>();
    declaration.coldArguments().forEach(argument -> names.add(argument.name()));
    if (declaration.signature().rest() != null) {
      names.add(declaration.signature().rest());
    }
    return String.join(" ", names);
  }

  private static String entry(Declaration declaration, int owner, int member) {
    String dialect = declaration.dialect();
    return "    %s%s.add(new Entry(next(), %s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s));\n"
        .formatted(
            dialect == null ? "" : "if (dialect == Dialect." + dialect + ") ",
            declaration.isNative() ? "natives" : "functions",
            quote(declaration.name()),
            quote(
                Objects.requireNonNull(declaration.owner().getEnclosingElement())
                    .getSimpleName()
                    .toString()),
            quote(declaration.usage()),
            quote(declaration.help()),
            owner,
            member,
            quote(AdapterWriter.className(declaration.owner()).replace('.', '/')),
            quote(declaration.adapterName()),
            quote(parameterNames(declaration)),
            declaration.signature().required(),
            declaration.mostDirect(),
            declaration.signature().usesTask(),
            declaration.signature().givesInteger(),
            declaration.integerArguments(),
            declaration.boundToSys());
  }
}
