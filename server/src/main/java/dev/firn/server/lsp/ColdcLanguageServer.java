package dev.firn.server.lsp;

import dev.firn.builtins.system.Release;
import dev.firn.server.lsp.project.BaseClasses;
import dev.firn.server.lsp.project.Workspace;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** One editor's session, from its first message to its last. */
public final class ColdcLanguageServer implements LanguageServer {
  private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
  private final CompletableFuture<Boolean> endedInOrder = new CompletableFuture<>();
  private final BaseClasses base;
  private final Documents documents;
  private final DocumentRequests requests;
  private volatile boolean isShutDown;

  private ColdcLanguageServer(BaseClasses base, PrintWriter log) {
    this.base = base;
    documents =
        new Documents(
            new Workspace(base),
            diagnostics -> client.join().publishDiagnostics(diagnostics),
            failure -> failure.printStackTrace(log));
    requests = new DocumentRequests(documents);
  }

  /**
   * Serves until the editor says to exit, or hangs up.
   *
   * @return whether it had asked for a shutdown first, as it should
   */
  public static boolean serve(BaseClasses base, InputStream in, OutputStream out, PrintWriter log) {
    ColdcLanguageServer server = new ColdcLanguageServer(base, log);
    ExecutorService reader = Executors.newSingleThreadExecutor();
    try {
      Launcher<LanguageClient> launcher =
          LSPLauncher.createServerLauncher(server, in, out, reader, null);
      server.client.complete(launcher.getRemoteProxy());
      Future<Void> listening = launcher.startListening();
      // The reader's thread takes this up when its input has ended.
      reader.execute(server::exit);
      boolean inOrder = server.endedInOrder.join();
      listening.cancel(true);
      return inOrder;
    } finally {
      reader.shutdownNow();
      server.documents.stop();
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    requests.marksByOffset(takesOffsets(params.getCapabilities()));
    documents.changeFolders(workspace -> rootsOf(params).forEach(workspace::addRoot));
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities(), new ServerInfo("firn", Release.version())));
  }

  @SuppressWarnings("deprecation") // Many editors still give only rootUri.
  private static List<String> rootsOf(InitializeParams params) {
    if (params.getWorkspaceFolders() != null && !params.getWorkspaceFolders().isEmpty()) {
      return params.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri).toList();
    }
    return params.getRootUri() == null ? List.of() : List.of(params.getRootUri());
  }

  private static boolean takesOffsets(@Nullable ClientCapabilities editor) {
    return Optional.ofNullable(editor)
        .map(all -> all.getTextDocument())
        .map(text -> text.getSignatureHelp())
        .map(help -> help.getSignatureInformation())
        .map(signature -> signature.getParameterInformation())
        .map(parameter -> parameter.getLabelOffsetSupport())
        .orElse(false);
  }

  private static ServerCapabilities capabilities() {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setWorkspace(new WorkspaceServerCapabilities(folders));
    offered.setHoverProvider(true);
    offered.setCompletionProvider(new CompletionOptions(false, List.of(".", "$", "'")));
    offered.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setWorkspaceSymbolProvider(true);
    offered.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    return offered;
  }

  @Override
  public CompletableFuture<@Nullable Object> shutdown() {
    isShutDown = true;
    // Some editors kill a server as soon as it has answered.
    documents.later(base::close);
    return documents.ask(workspace -> null);
  }

  /** Ends the session once every request so far is answered. */
  @Override
  public void exit() {
    documents.later(() -> endedInOrder.complete(isShutDown));
  }

  /** It keeps no trace. */
  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return requests;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceRequests(documents);
  }
}
