package dev.firn.server.push;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of a patch.
 *
 * @param expected the fingerprint of what it was worked out against, or empty for anything
 * @param text the part's new text, an object's new name, or the code to evaluate
 * @param nativeName what a {@code bind_native} line gives a method, or empty
 * @param where the place that a failure is laid to
 */
record Edit(
    Action action,
    String object,
    Part part,
    String expected,
    String text,
    String nativeName,
    String where) {
  static final int WORDS = 7;

  /** In the order in which a patch takes them. */
  enum Action {
    RENAME,
    CREATE,
    REPARENT,
    PUT,
    REMOVE,
    EVALUATE,
    DESTROY
  }

  static Edit ofObject(Action action, String object, String text, Object where) {
    return new Edit(action, object, Part.PARENTS, "", text, "", where.toString());
  }

  /** Gives a part a text, or with null removes it. */
  static Edit ofPart(
      String object, Part part, String expected, @Nullable String text, Object where) {
    Action action =
        text == null ? Action.REMOVE : part.equals(Part.PARENTS) ? Action.REPARENT : Action.PUT;
    return new Edit(action, object, part, expected, text == null ? "" : text, "", where.toString());
  }

  Edit withNative(String name) {
    return new Edit(action, object, part, expected, text, name, where);
  }

  List<String> words() {
    return List.of(action.name(), object, part.key(), expected, text, nativeName, where);
  }

  static Edit of(List<String> words) {
    return new Edit(
        Action.valueOf(words.get(0)),
        words.get(1),
        Part.ofKey(words.get(2)),
        words.get(3),
        words.get(4),
        words.get(5),
        words.get(6));
  }
}
