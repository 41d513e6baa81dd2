package dev.firn.server.lsp;

import dev.firn.server.lsp.project.BaseClasses;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An editor with a language server of its own, in this JVM, at the other end of two pipes. */
final class TestEditor implements LanguageClient, AutoCloseable {
  private static final long PATIENCE_SECONDS = 120;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final StringWriter log = new StringWriter();
  private final Map<String, PublishDiagnosticsParams> published = new HashMap<>();
  private final BaseClasses base;
  private final Future<Boolean> served;
  private final Pipe toServer = Pipe.open();
  private final Pipe toEditor = Pipe.open();
  final LanguageServer server;
  final TextDocumentService text;
  private int version;

  TestEditor(BaseClasses base, Path folder) throws IOException {
    this.base = base;
    served =
        threads.submit(
            () ->
                ColdcLanguageServer.serve(
                    base,
                    Channels.newInputStream(toServer.source()),
                    Channels.newOutputStream(toEditor.sink()),
                    new PrintWriter(log, true)));
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(toEditor.source()),
            Channels.newOutputStream(toServer.sink()),
            threads,
            null);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    text = server.getTextDocumentService();
    InitializeParams start = new InitializeParams();
    start.setCapabilities(new ClientCapabilities());
    start.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "game")));
    answer(server.initialize(start));
  }

  static <T> T answer(Future<T> request) {
    try {
      return request.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  /** Opens a text, and gives its diagnostics. */
  List<Diagnostic> open(String uri, String content) {
    text.didOpen(
        new DidOpenTextDocumentParams(new TextDocumentItem(uri, "coldc", ++version, content)));
    return await(uri, latest -> Integer.valueOf(version).equals(latest.getVersion()));
  }

  /** Replaces a range, or for null the whole text, and gives the diagnostics. */
  List<Diagnostic> change(String uri, Range range, String content) {
    TextDocumentContentChangeEvent change = new TextDocumentContentChangeEvent(content);
    change.setRange(range);
    text.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(uri, ++version), List.of(change)));
    return await(uri, latest -> Integer.valueOf(version).equals(latest.getVersion()));
  }

  synchronized List<Diagnostic> await(String uri, Predicate<PublishDiagnosticsParams> wanted) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!published.containsKey(uri) || !wanted.test(published.get(uri))) {
      if (System.nanoTime() > deadline || !log.toString().isEmpty()) {
        throw new AssertionError("Last published: " + published.get(uri) + "\n" + log);
      }
      try {
        wait(1000);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
    return published.get(uri).getDiagnostics();
  }

  @Override
  public synchronized void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.put(diagnostics.getUri(), diagnostics);
    notifyAll();
  }

  @Override
  public void close() throws IOException {
    answer(server.shutdown());
    server.exit();
    boolean inOrder = answer(served);
    toServer.sink().close();
    toEditor.sink().close();
    threads.shutdown();
    base.close();
    if (!inOrder || !log.toString().isEmpty()) {
      throw new AssertionError("The server failed: " + log);
    }
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return CompletableFuture.completedFuture(null);
  }
}
