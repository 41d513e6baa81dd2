package dev.firn.server.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The protocol's messages about folders. */
final class WorkspaceRequests implements WorkspaceService {
  private final Documents documents;

  WorkspaceRequests(Documents documents) {
    this.documents = documents;
  }

  @Override
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return documents.ask(
        workspace -> Either.forRight(Outlines.matching(params.getQuery(), workspace.indexes())));
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    documents.lookAtDisk();
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    documents.changeFolders(
        workspace -> {
          params.getEvent().getRemoved().forEach(folder -> workspace.removeRoot(folder.getUri()));
          params.getEvent().getAdded().forEach(folder -> workspace.addRoot(folder.getUri()));
        });
  }

  /** It has no settings but its command line. */
  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}
}
