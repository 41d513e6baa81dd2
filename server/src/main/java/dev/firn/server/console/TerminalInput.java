package dev.firn.server.console;

import dev.firn.db.folder.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** Entries from a person, with line editing, history and completion. */
final class TerminalInput implements Input, Closeable {
  /** Gives the words that the start of one could become. */
  interface Words {
    List<String> startingWith(String start) throws IOException;
  }

  private final Words words;
  private final Terminal terminal;
  private final LineReader entries;
  private final LineReader secrets;

  /** Takes over the terminal, and closes it in the end. */
  TerminalInput(Terminal terminal, Words words, Path world) throws IOException {
    this.terminal = terminal;
    this.words = words;
    Path history = historyIn(world);
    entries =
        reader()
            .parser(new EntryParser())
            .completer((reader, line, candidates) -> complete(line, candidates))
            .history(new DiscreetHistory())
            .variable(LineReader.HISTORY_FILE, history)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, " ...> ")
            .build();
    secrets = reader().variable(LineReader.DISABLE_HISTORY, true).build();
  }

  PrintWriter writer() {
    return terminal.writer();
  }

  @Override
  public @Nullable String entry() {
    try {
      return entries.readLine("firn> ");
    } catch (UserInterruptException abandoned) {
      return "";
    } catch (EndOfFileException end) {
      return null;
    }
  }

  @Override
  public @Nullable String newPassword() {
    try {
      String password = secrets.readLine("New password: ", '\0');
      if (password.equals(secrets.readLine("Once more: ", '\0'))) {
        return password;
      }
      writer().println("Those were not the same.");
      return null;
    } catch (UserInterruptException | EndOfFileException abandoned) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }

  private LineReaderBuilder reader() {
    // To ColdC, "!" and the backslash are not the shell's history and escape characters.
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
  }

  private void complete(ParsedLine line, List<Candidate> candidates) {
    String start = line.word().substring(0, line.wordCursor());
    try {
      for (String word : words.startingWith(start)) {
        candidates.add(new Candidate(word, word, null, null, null, null, false));
      }
    } catch (IOException e) {
      entries.printAbove(e.getMessage());
    }
  }

  /** Null, for a history that is not kept, if the file is another user's. */
  private static @Nullable Path historyIn(Path world) throws IOException {
    Path file = world.resolve("console.history");
    return Files.isWritable(Files.exists(file) ? file : world) ? privateFile(file) : null;
  }

  private static Path privateFile(Path file) throws IOException {
    if (Files.notExists(file)) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      Folders.handToOwner(file);
    }
    return file;
  }

  /** Forgets any entry that may hold a password. */
  private static final class DiscreetHistory extends DefaultHistory {
    @Override
    public void add(Instant time, String entry) {
      String lower = entry.toLowerCase(Locale.ROOT);
      if (!lower.contains("password") && !lower.contains("crypt")) {
        super.add(time, entry);
      }
    }
  }
}
