package dev.firn.server.lsp;

import dev.firn.lang.task.Engine;
import dev.firn.server.lsp.FileProblems.Finding;
import dev.firn.server.lsp.project.Workspace;
import dev.firn.server.lsp.project.Workspace.View;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;

/**
 * The texts that the editor has open, and the one thread that works on them. Changes and requests
 * are taken in order. Diagnostics fill the gaps, a file at a time, the one last typed in first.
 */
final class Documents {
  private static final class Document {
    String text;
    int version;

    /** What the editor shows; null once the text has changed. */
    @Nullable List<Diagnostic> published;

    Document(String text, int version) {
      this.text = text;
      this.version = version;
    }
  }

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> Engine.newThread("firn-lsp", work));
  private final Workspace workspace;
  private final Consumer<PublishDiagnosticsParams> publisher;
  private final Consumer<Throwable> failures;
  private final Map<String, Document> open = new HashMap<>();
  private final Set<String> edited = new LinkedHashSet<>();
  private final Set<String> affected = new LinkedHashSet<>();
  private boolean isChecking;

  Documents(
      Workspace workspace,
      Consumer<PublishDiagnosticsParams> publisher,
      Consumer<Throwable> failures) {
    this.workspace = workspace;
    this.publisher = publisher;
    this.failures = failures;
  }

  /** Answers after all that came before. */
  <T extends @Nullable Object> CompletableFuture<T> ask(Function<Workspace, T> question) {
    return CompletableFuture.supplyAsync(() -> question.apply(workspace), thread);
  }

  /** Changes the folders, or looks at them again. */
  void changeFolders(Consumer<Workspace> change) {
    later(
        () -> {
          change.accept(workspace);
          checkAll();
        });
  }

  /** Not every editor tells of files that change on disk, so each opening and saving is a cue. */
  void lookAtDisk() {
    later(
        () -> {
          if (workspace.refresh()) {
            checkAll();
          }
        });
  }

  void open(String uri, int version, String text) {
    later(
        () -> {
          Document document = new Document(text, version);
          open.put(uri, document);
          edited(uri, document);
        });
    lookAtDisk();
  }

  void change(String uri, int version, List<TextDocumentContentChangeEvent> changes) {
    later(
        () -> {
          Document document = open.get(uri);
          if (document != null) {
            changes.forEach(change -> document.text = apply(change, document.text));
            document.version = version;
            edited(uri, document);
          }
        });
  }

  void close(String uri) {
    later(
        () -> {
          open.remove(uri);
          workspace.close(uri);
          publisher.accept(new PublishDiagnosticsParams(uri, List.of()));
          checkAll();
        });
  }

  void stop() {
    thread.shutdownNow();
  }

  private static String apply(TextDocumentContentChangeEvent change, String text) {
    Range range = change.getRange();
    if (range == null) {
      return change.getText();
    }
    int start = Ranges.offset(text, range.getStart());
    int end = Math.max(start, Ranges.offset(text, range.getEnd()));
    return text.substring(0, start) + change.getText() + text.substring(end);
  }

  private void edited(String uri, Document document) {
    document.published = null;
    workspace.put(uri, document.text);
    edited.add(uri);
    checkAll();
  }

  private void checkAll() {
    affected.addAll(open.keySet());
    if (!isChecking) {
      isChecking = true;
      later(this::checkNext);
    }
  }

  private void checkNext() {
    isChecking = !edited.isEmpty() || !affected.isEmpty();
    if (!isChecking) {
      return;
    }
    String uri = (edited.isEmpty() ? affected : edited).iterator().next();
    edited.remove(uri);
    affected.remove(uri);
    try {
      check(uri);
    } finally {
      later(this::checkNext);
    }
  }

  private void check(String uri) {
    Document document = open.get(uri);
    View view = document == null ? null : workspace.view(uri);
    if (document != null && view != null) {
      List<Diagnostic> diagnostics =
          FileProblems.in(view).stream().map(Finding::diagnostic).toList();
      if (!diagnostics.equals(document.published)) {
        document.published = diagnostics;
        publisher.accept(new PublishDiagnosticsParams(uri, diagnostics, document.version));
      }
    }
  }

  /** Does some work after all that came before. */
  void later(Runnable work) {
    if (!thread.isShutdown()) {
      thread.execute(
          () -> {
            try {
              work.run();
            } catch (RuntimeException | StackOverflowError e) {
              failures.accept(e);
            }
          });
    }
  }
}
