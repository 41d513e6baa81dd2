package dev.firn.server.console;

import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The console's help, which for functions comes from their declarations. */
final class Help {
  private static final int WIDTH = 80;

  private Help() {}

  static Reply on(String topic, Builtins builtins) {
    if (topic.isEmpty()) {
      return Reply.done(overview());
    }
    String name = topic.toLowerCase(Locale.ROOT).replaceAll("^\\$|\\(\\)?$", "");
    if (name.equals("functions")) {
      return Reply.done(index(builtins));
    }
    List<String> lines = new ArrayList<>();
    Command command = Command.named(name);
    if (command != null) {
      lines.add(command.usage());
      lines.addAll(indented(command.help()));
    }
    Builtin builtin = name.contains(".") ? builtins.nativeMethod(name) : builtins.function(name);
    if (builtin != null) {
      lines.add(builtin.signature());
      lines.addAll(indented(builtin.help()));
    }
    return lines.isEmpty() ? suggest(name, builtins) : Reply.done(lines);
  }

  private static List<String> overview() {
    TextTable table = new TextTable();
    for (Command command : Command.values()) {
      table.add(command.usage(), command.help());
    }
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    lines.add("Anything else is ColdC, and runs as $sys. Unfinished code asks for more lines,");
    lines.add("Tab completes names, and Ctrl-C cancels code that is still running.");
    return lines;
  }

  private static List<String> index(Builtins builtins) {
    Map<String, List<String>> topics = new TreeMap<>();
    for (Builtin function : builtins.functions()) {
      topics.computeIfAbsent(function.topic(), topic -> new ArrayList<>()).add(function.name());
    }
    List<String> lines = new ArrayList<>();
    topics.forEach(
        (topic, names) -> {
          lines.add(topic);
          lines.addAll(indented(String.join(" ", names.stream().sorted().toList())));
        });
    return lines;
  }

  private static Reply suggest(String name, Builtins builtins) {
    List<String> similar =
        Stream.concat(builtins.functions().stream(), builtins.natives().stream())
            .map(Builtin::name)
            .filter(candidate -> candidate.contains(name))
            .sorted()
            .toList();
    List<String> lines = new ArrayList<>();
    lines.add("There is no function or command " + name + ". \"help functions\" lists them.");
    if (!similar.isEmpty()) {
      lines.addAll(indented("Perhaps: " + String.join(", ", similar)));
    }
    return Reply.failed(lines);
  }

  private static List<String> indented(String text) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(" ");
    for (String word : text.strip().split("\\s+", -1)) {
      if (line.length() > 1 && line.length() + 1 + word.length() > WIDTH) {
        lines.add(line.toString());
        line.setLength(1);
      }
      line.append(' ').append(word);
    }
    lines.add(line.toString());
    return lines;
  }
}
