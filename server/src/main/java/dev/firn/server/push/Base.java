package dev.firn.server.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the files last said of an object: the third side of the merge. It is stored as lines of
 * fields between tabs, {@code SOURCE FILE} and then {@code PART FINGERPRINT ORIGIN TEXT}, which
 * every later release must be able to read.
 *
 * @param file where the object was defined, or empty if files only added to it
 */
record Base(Source source, String file, Map<Part, Item> items) {
  private static final int FINGERPRINT_BYTES = 8;

  /** How the object and its files first met. */
  enum Source {
    /** A push made it. */
    MADE,
    /** It was there before a push or pull. */
    FOUND,
    IMPORTED,
    RELEASED
  }

  /**
   * One part.
   *
   * @param origin the file that added it, or empty if it stood in the object's definition
   * @param text empty where the fingerprint is enough, as it is for a method
   */
  record Item(String fingerprint, String origin, String text) {
    static Item of(Part part, String text, String origin) {
      return new Item(Base.fingerprint(text), origin, part.isMethod() ? "" : text);
    }

    Item from(String newOrigin) {
      return new Item(fingerprint, newOrigin, text);
    }
  }

  static Base empty(Source source, String file) {
    return new Base(source, file, new LinkedHashMap<>());
  }

  /** Equal for equal texts, and "-" for none. */
  static String fingerprint(@Nullable String text) {
    if (text == null) {
      return "-";
    }
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, FINGERPRINT_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  static Base decode(String stored) {
    String[] lines = stored.split("\n", -1);
    String[] head = lines[0].split("\t", -1);
    Base base = empty(Source.valueOf(head[0]), head.length > 1 ? head[1] : "");
    for (int i = 1; i < lines.length; i++) {
      String[] fields = lines[i].split("\t", 4);
      String origin = fields.length > 2 ? fields[2] : "";
      String text = fields.length > 3 ? fields[3] : "";
      base.items.put(Part.ofKey(fields[0]), new Item(fields[1], origin, text));
    }
    return base;
  }

  String encode() {
    StringBuilder stored = new StringBuilder(source.name()).append('\t').append(field(file));
    items.forEach(
        (part, item) ->
            stored
                .append('\n')
                .append(field(part.key()))
                .append('\t')
                .append(item.fingerprint())
                .append('\t')
                .append(field(item.origin()))
                .append('\t')
                .append(item.text()));
    return stored.toString();
  }

  private static String field(String text) {
    return text.replace('\t', ' ').replace('\n', ' ');
  }
}
