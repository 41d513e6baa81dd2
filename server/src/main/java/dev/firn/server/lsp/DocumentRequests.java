package dev.firn.server.lsp;

import dev.firn.server.lsp.FileProblems.Finding;
import dev.firn.server.lsp.lookup.Lookups;
import dev.firn.server.lsp.lookup.Mention;
import dev.firn.server.lsp.lookup.Mentions;
import dev.firn.server.lsp.lookup.Referent;
import dev.firn.server.lsp.project.Workspace.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** The protocol's messages about one file. One that is not known gets a null for an answer. */
final class DocumentRequests implements TextDocumentService {
  private final Documents documents;
  private volatile boolean marksByOffset;

  DocumentRequests(Documents documents) {
    this.documents = documents;
  }

  /** Says whether the editor takes a parameter's place in a signature, rather than its name. */
  void marksByOffset(boolean supported) {
    marksByOffset = supported;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    documents.open(item.getUri(), item.getVersion(), item.getText());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier id = params.getTextDocument();
    documents.change(
        id.getUri(), id.getVersion() == null ? 0 : id.getVersion(), params.getContentChanges());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    documents.lookAtDisk();
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    documents.lookAtDisk();
    documents.close(params.getTextDocument().getUri());
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return at(params, Hovers::at);
  }

  @Override
  public CompletableFuture<@Nullable Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return at(params, caret -> Either.forRight(new CompletionList(false, Completions.at(caret))));
  }

  @Override
  public CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return at(params, caret -> Signatures.at(caret, marksByOffset));
  }

  @Override
  public CompletableFuture<@Nullable Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return at(
        params,
        caret -> Either.forLeft(places(caret, found -> Lookups.definitions(caret.index(), found))));
  }

  @Override
  public CompletableFuture<@Nullable List<? extends Location>> references(ReferenceParams params) {
    boolean all = params.getContext() == null || params.getContext().isIncludeDeclaration();
    return at(
        params,
        caret ->
            places(
                caret,
                found ->
                    Mentions.like(caret.index(), found).stream()
                        .filter(each -> all || !each.declares())
                        .toList()));
  }

  private static List<Location> places(Caret caret, Function<Referent, List<Mention>> finder) {
    Mention mention = Mentions.at(caret.index(), caret.file(), caret.line(), caret.column());
    return mention == null
        ? List.of()
        : finder.apply(mention.referent()).stream().map(Ranges::of).toList();
  }

  @Override
  public CompletableFuture<@Nullable List<Either<SymbolInformation, DocumentSymbol>>>
      documentSymbol(DocumentSymbolParams params) {
    return about(
        params.getTextDocument(),
        view ->
            Outlines.of(view.file(), view.index()).stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<@Nullable List<Either<Command, CodeAction>>> codeAction(
      CodeActionParams params) {
    return about(
        params.getTextDocument(),
        view -> {
          List<Either<Command, CodeAction>> actions = new ArrayList<>();
          for (Finding finding : FileProblems.in(view)) {
            String fix = finding.fix();
            if (fix != null && Ranges.touch(finding.diagnostic().getRange(), params.getRange())) {
              actions.add(
                  Either.forRight(
                      quickFix(params.getTextDocument().getUri(), finding.diagnostic(), fix)));
            }
          }
          return actions;
        });
  }

  private static CodeAction quickFix(String uri, Diagnostic diagnostic, String fix) {
    CodeAction action = new CodeAction(fix.isEmpty() ? "Remove it" : "Change to " + fix);
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(diagnostic));
    action.setIsPreferred(true);
    action.setEdit(
        new WorkspaceEdit(Map.of(uri, List.of(new TextEdit(diagnostic.getRange(), fix)))));
    return action;
  }

  private <T> CompletableFuture<@Nullable T> at(
      TextDocumentPositionParams params, Function<Caret, @Nullable T> answer) {
    Position position = params.getPosition();
    return about(
        params.getTextDocument(),
        view ->
            answer.apply(
                new Caret(
                    view.index(), view.file(), position.getLine() + 1, position.getCharacter())));
  }

  private <T> CompletableFuture<@Nullable T> about(
      TextDocumentIdentifier file, Function<View, @Nullable T> answer) {
    return documents.ask(
        workspace -> {
          View view = workspace.view(file.getUri());
          return view == null ? null : answer.apply(view);
        });
  }
}
