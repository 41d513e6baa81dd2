package dev.firn.builtins.conformance;

import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** A kind of generated case. Each has a file of recorded answers, and can make fresh cases. */
enum Suite {
  VALUE_CALLS(seed -> CallGenerator.pure(seed)::next, 1, 200),
  WORLD_CALLS(seed -> CallGenerator.worldly(seed)::next, 16, 1),
  PROGRAMS(seed -> new ProgramGenerator(seed)::next, 2, 200),
  FAMILIES(seed -> new FamilyGenerator(seed)::next, 16, 1),
  ERRORS(seed -> new ScenarioGenerator(seed)::error, 4, 200),
  TASKS(seed -> new ScenarioGenerator(seed)::tasks, 16, 50);

  private final LongFunction<Supplier<String>> generators;
  private final int cost;
  private final int batch;

  Suite(LongFunction<Supplier<String>> generators, int cost, int batch) {
    this.generators = generators;
    this.cost = cost;
    this.batch = batch;
  }

  Supplier<String> generator(long seed) {
    return generators.apply(seed);
  }

  /** How many cases to run, for so many of the cheapest kind. */
  int share(int cases) {
    return cases / cost;
  }

  /** How many cases may share a world: one, if they change it. */
  int batch() {
    return batch;
  }

  /** Whether it needs a server, since in a script every task is atomic. */
  boolean isServed() {
    return this == TASKS;
  }

  String fileName(String extension) {
    return name().toLowerCase(Locale.ROOT).replace('_', '-') + "." + extension;
  }
}
