package dev.firn.server.faults;

import java.util.SplittableRandom;

/** A player's nth move, which is always the same, so that an audit can tell what it was. */
record Move(int player, int number, int item, int box, int bytes) {
  static final int BOXES = 8;
  private static final int ITEMS = 100;

  /** Now and then one stores so much that its commit takes many writes. */
  static Move of(int player, int number) {
    SplittableRandom random = new SplittableRandom((long) player << 32 | number);
    int bytes = random.nextInt(random.nextInt(50) == 0 ? 500_000 : 100);
    return new Move(player, number, random.nextInt(ITEMS), random.nextInt(BOXES), bytes);
  }

  String command(boolean backsUp) {
    return "%d %d %d %d %d %d".formatted(player, number, item, box, bytes, backsUp ? 1 : 0);
  }
}
