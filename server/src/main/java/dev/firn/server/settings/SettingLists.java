package dev.firn.server.settings;

import dev.firn.server.address.AddressRange;
import dev.firn.server.toml.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads settings that are lists of strings, each with a syntax of its own. */
final class SettingLists {
  private SettingLists() {}

  static List<AddressRange> ranges(Section section, String key, List<String> fallback) {
    String wanted = "an address or a range, such as \"::1\" or \"10.0.0.0/8\"";
    return read(section, key, fallback, AddressRange::parse, wanted);
  }

  /** The parser answers null to an entry that is not {@code wanted}. */
  static <T> List<T> read(
      Section section,
      String key,
      List<String> fallback,
      Function<String, @Nullable T> parser,
      String wanted) {
    List<T> entries = new ArrayList<>();
    for (String text : section.strings(key, fallback)) {
      T entry = parser.apply(text);
      if (entry == null) {
        throw section.error(key, "holds \"" + text + "\", but each entry must be " + wanted);
      }
      entries.add(entry);
    }
    return List.copyOf(entries);
  }
}
