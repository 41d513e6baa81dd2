package dev.firn.server.cli;

import dev.firn.db.object.Dialect;
import dev.firn.lang.task.Traceback;
import dev.firn.lang.textdump.DumpListener;
import dev.firn.lang.textdump.Location;
import java.io.PrintWriter;

/** What an import tells its user, around a line of progress if that user is at a terminal. */
final class ImportReport implements DumpListener, AutoCloseable {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean showsProgress;
  private String progressLine = "";

  ImportReport(PrintWriter out, PrintWriter err, boolean showsProgress) {
    this.out = out;
    this.err = err;
    this.showsProgress = showsProgress;
  }

  void say(String line) {
    eraseProgress();
    out.println(line);
  }

  Dialect chose(Dialect dialect, String reason) {
    say("The dialect is " + dialect.label() + ": " + reason);
    return dialect;
  }

  /** The block may have been meant to set the world up, so the import goes no further. */
  @Override
  public void evalFailed(Location where, Traceback failure) {
    throw new CommandFailure(where + ": this eval block failed with " + failure);
  }

  @Override
  public void warning(Location where, String message) {
    eraseProgress();
    err.println(where + ": warning: " + message);
  }

  @Override
  public void progress(int percent) {
    if (showsProgress) {
      progressLine = "Importing: " + percent + "%";
      err.print("\r" + progressLine);
      err.flush();
    }
  }

  @Override
  public void close() {
    eraseProgress();
  }

  private void eraseProgress() {
    if (!progressLine.isEmpty()) {
      err.print("\r" + " ".repeat(progressLine.length()) + "\r");
      err.flush();
      progressLine = "";
    }
  }
}
