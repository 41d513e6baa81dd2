package dev.firn.server.toml;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of a settings file. Every getter takes the default and throws {@link SettingsException}
 * for a wrong value. A key that nobody has asked for by the time of {@link #refuseUnknownKeys} is a
 * mistake, so the readers are the only list of settings there is.
 */
public final class Section {
  private final Path file;
  private final String prefix;
  private final int firstLine;
  private final @Nullable TomlTable table;
  private final @Nullable Section below;
  private final Set<String> known = new TreeSet<>();
  private final Map<String, List<Section>> children = new LinkedHashMap<>();

  private Section(
      Path file, String prefix, int firstLine, @Nullable TomlTable table, @Nullable Section below) {
    this.below = below;
    this.file = file;
    this.prefix = prefix;
    this.firstLine = firstLine;
    this.table = table;
  }

  /** No file at all: every getter gives its default. */
  public static Section empty() {
    return new Section(Path.of("firn.toml"), "", 1, null, null);
  }

  /** The top level of {@code text}; {@code file} names it in errors and anchors relative paths. */
  public static Section parse(Path file, String text) {
    TomlParseResult result = Toml.parse(text);
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      throw new SettingsException(file + ":" + error.position().line() + ": " + error.getMessage());
    }
    return new Section(file, "", 1, result, null);
  }

  /** This file laid over {@code defaults}, which answers for each key that this one lacks. */
  public Section over(Section defaults) {
    return new Section(file, prefix, firstLine, table, defaults);
  }

  /** Whether the file sets this key. */
  public boolean has(String key) {
    return get(key) != null;
  }

  /** The table {@code [key]}, empty if the file has none. Several readers may share one table. */
  public Section section(String key) {
    Object value = get(key);
    if (value != null && !(value instanceof TomlTable)) {
      throw wrong(key, "a table, written [" + prefix + key + "]");
    }
    Section lower = below == null ? null : below.section(key);
    Section child = new Section(file, prefix + key + ".", line(key), (TomlTable) own(key), lower);
    return children.computeIfAbsent(key, k -> List.of(child)).get(0);
  }

  /** Each {@code [[key]]} in the file's order. */
  public List<Section> sections(String key) {
    if (below != null && own(key) == null) {
      return below.sections(key);
    }
    String wanted = "a list of tables, each written [[" + prefix + key + "]]";
    List<TomlTable> tables = list(key, TomlTable.class, wanted, List.of());
    return children.computeIfAbsent(
        key,
        k -> {
          List<Section> sections = new ArrayList<>();
          if (get(key) instanceof TomlArray array) {
            for (int i = 0; i < tables.size(); i++) {
              sections.add(
                  new Section(
                      file,
                      prefix + key + ".",
                      array.inputPositionOf(i).line(),
                      tables.get(i),
                      null));
            }
          }
          return List.copyOf(sections);
        });
  }

  public boolean bool(String key, boolean fallback) {
    Boolean value = typed(key, Boolean.class, "true or false");
    return value == null ? fallback : value;
  }

  /** A whole number from {@code min} to {@code max}. */
  public int integer(String key, int fallback, int min, int max) {
    return (int) longInteger(key, fallback, min, max);
  }

  /** A whole number from {@code min} to {@code max}. */
  public long longInteger(String key, long fallback, long min, long max) {
    String wanted = "a whole number from " + min + " to " + max;
    Long value = typed(key, Long.class, wanted);
    if (value != null && (value < min || value > max)) {
      throw wrong(key, wanted);
    }
    return value == null ? fallback : value;
  }

  /** A time in seconds, whole or not, from zero to a year. */
  public Duration seconds(String key, Duration fallback) {
    String wanted = "a number of seconds from 0 to 31536000";
    Number value = typed(key, Number.class, wanted);
    if (value == null) {
      return fallback;
    }
    double seconds = value.doubleValue();
    if (!(seconds >= 0 && seconds <= Duration.ofDays(365).toSeconds())) {
      throw wrong(key, wanted);
    }
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  public String string(String key, String fallback) {
    String value = optionalString(key);
    return value == null ? fallback : value;
  }

  public @Nullable String optionalString(String key) {
    return typed(key, String.class, "a string in quotes");
  }

  public List<String> strings(String key, List<String> fallback) {
    return list(key, String.class, "a list of strings, such as [\"a\", \"b\"]", fallback);
  }

  /** A constant of {@code fallback}'s enum, written in lower case. */
  public <E extends Enum<E>> E choice(String key, E fallback) {
    E[] choices = fallback.getDeclaringClass().getEnumConstants();
    List<String> names =
        Arrays.stream(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
    Object value = get(key);
    if (value == null) {
      return fallback;
    }
    if (value instanceof String name && names.contains(name)) {
      return choices[names.indexOf(name)];
    }
    throw wrong(key, "one of \"" + String.join("\", \"", names) + "\"");
  }

  /** A path; a relative one starts at the settings file's folder. */
  public @Nullable Path path(String key) {
    String value = optionalString(key);
    try {
      return value == null
          ? null
          : source(key).file.toAbsolutePath().resolveSibling(value).normalize();
    } catch (InvalidPathException e) {
      throw wrong(key, "a path");
    }
  }

  /** "FILE:LINE: KEY problem", at the key's line, or at this table's if the key is missing. */
  public SettingsException error(String key, String problem) {
    Section source = source(key);
    return new SettingsException(
        source.file + ":" + source.line(key) + ": " + prefix + key + " " + problem);
  }

  /** Refuses the first key, here or in a table below, that no reader has asked for. */
  public void refuseUnknownKeys() {
    if (table != null) {
      String unknown =
          table.keySet().stream()
              .filter(key -> !known.contains(key))
              .min(Comparator.comparingInt(this::line))
              .orElse(null);
      if (unknown != null) {
        throw error(unknown, "is not a setting; here there are " + String.join(", ", known));
      }
    }
    children.values().forEach(sections -> sections.forEach(Section::refuseUnknownKeys));
  }

  /** The uppermost layer that sets {@code key}, or this one. */
  private Section source(String key) {
    return below != null && own(key) == null && below.has(key) ? below.source(key) : this;
  }

  private @Nullable Object get(String key) {
    return source(key).own(key);
  }

  private @Nullable Object own(String key) {
    known.add(key);
    return table == null ? null : table.get(List.of(key));
  }

  private <T> @Nullable T typed(String key, Class<T> type, String wanted) {
    Object value = get(key);
    if (value != null && !type.isInstance(value)) {
      throw wrong(key, wanted);
    }
    return type.cast(value);
  }

  private <T> List<T> list(String key, Class<T> type, String wanted, List<T> fallback) {
    TomlArray array = typed(key, TomlArray.class, wanted);
    if (array == null) {
      return fallback;
    }
    if (!array.toList().stream().allMatch(type::isInstance)) {
      throw wrong(key, wanted);
    }
    return array.toList().stream().map(type::cast).toList();
  }

  private SettingsException wrong(String key, String wanted) {
    return error(key, "is " + describe(get(key)) + ", but must be " + wanted);
  }

  private static String describe(@Nullable Object value) {
    if (value instanceof TomlTable) {
      return "a table";
    }
    if (value instanceof TomlArray array) {
      return array.isEmpty()
          ? "an empty list"
          : "a list that starts with " + describe(array.get(0));
    }
    return value instanceof String text ? "\"" + Toml.tomlEscape(text) + "\"" : "" + value;
  }

  /** The line of a key, or of this table if it lacks the key. */
  public int line(String key) {
    TomlPosition position = table == null ? null : table.inputPositionOf(List.of(key));
    return position == null ? firstLine : position.line();
  }
}
