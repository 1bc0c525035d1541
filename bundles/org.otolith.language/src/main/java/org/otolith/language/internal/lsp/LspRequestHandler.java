package org.otolith.language.internal.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.language.internal.editor.CompletionProvider;
import org.otolith.language.internal.editor.EditorWorkspace;
import org.otolith.language.internal.editor.HoverHelp;
import org.otolith.language.internal.editor.NameNavigation;
import org.otolith.language.internal.editor.QuickFixes;
import org.otolith.language.internal.editor.SpecFormatter;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.editor.TextReplacement;

/** Answers each request from the editor services. */
final class LspRequestHandler implements TextDocumentService {
  private final OpenFiles files;

  LspRequestHandler(OpenFiles files) {
    this.files = files;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    files.put(params.getTextDocument().getUri(), params.getTextDocument().getText());
    files.diagnose(true);
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    params
        .getContentChanges()
        .forEach(change -> files.put(params.getTextDocument().getUri(), change.getText()));
    files.diagnose(false);
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    files.diagnose(true);
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    files.remove(params.getTextDocument().getUri());
    files.diagnose(false);
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(),
        (workspace, spec) ->
            Either.forLeft(
                CompletionProvider.at(
                        workspace, spec, LspPositions.offset(spec, params.getPosition()))
                    .stream()
                    .map(
                        proposal -> {
                          CompletionItem item = new CompletionItem(proposal.label());
                          item.setDocumentation(proposal.help());
                          item.setFilterText(proposal.label().replace("\"", ""));
                          item.setTextEdit(
                              Either.forLeft(LspPositions.edit(spec, proposal.edit())));
                          return item;
                        })
                    .toList()));
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(
            params.getTextDocument(),
            (workspace, spec) ->
                HoverHelp.at(workspace, spec, LspPositions.offset(spec, params.getPosition())))
        .thenApply(
            help ->
                help.map(text -> new Hover(new MarkupContent(MarkupKind.PLAINTEXT, text)))
                    .orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        (workspace, spec) ->
            Either.forLeft(
                new NameNavigation(workspace)
                    .definition(spec, LspPositions.offset(spec, params.getPosition())).stream()
                        .map(
                            link ->
                                new Location(
                                    files.uri(link.to().file()), LspPositions.range(link.to())))
                        .toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDefinition =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return answer(
        params.getTextDocument(),
        (workspace, spec) ->
            new NameNavigation(workspace)
                    .references(
                        spec,
                        LspPositions.offset(spec, params.getPosition()),
                        files.specsAround(spec.path()),
                        withDefinition)
                    .stream()
                    .map(place -> new Location(files.uri(place.file()), LspPositions.range(place)))
                    .toList());
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answer(
        params.getTextDocument(),
        (workspace, spec) -> {
          Map<String, List<TextEdit>> changes = new TreeMap<>();
          new NameNavigation(workspace)
              .rename(
                  spec,
                  LspPositions.offset(spec, params.getPosition()),
                  params.getNewName(),
                  files.specsAround(spec.path()))
              .forEach(
                  (path, edits) -> {
                    SpecText file = workspace.read(path).orElseThrow();
                    changes.put(
                        files.uri(path),
                        edits.stream().map(edit -> LspPositions.edit(file, edit)).toList());
                  });
          return new WorkspaceEdit(changes);
        });
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return answer(
        params.getTextDocument(),
        (workspace, spec) -> {
          int start = files.textStart(spec.path());
          String written = spec.text().substring(start);
          String tidy = SpecFormatter.format(new SpecText(spec.path(), written));
          return tidy.equals(written)
              ? List.of()
              : List.of(
                  LspPositions.edit(spec, new TextReplacement(start, spec.text().length(), tidy)));
        });
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    // Kinds form a hierarchy, whose root is the empty kind.
    if (only != null
        && !only.isEmpty()
        && !only.contains(CodeActionKind.QuickFix)
        && !only.contains("")) {
      return CompletableFuture.completedFuture(List.of());
    }
    return answer(
        params.getTextDocument(),
        (workspace, spec) ->
            QuickFixes.on(
                    workspace,
                    spec,
                    params.getRange().getStart().getLine(),
                    params.getRange().getEnd().getLine())
                .stream()
                .map(
                    fix -> {
                      CodeAction action = new CodeAction(fix.label());
                      action.setKind(CodeActionKind.QuickFix);
                      action.setEdit(
                          new WorkspaceEdit(
                              Map.of(
                                  files.uri(spec.path()),
                                  List.of(LspPositions.edit(spec, fix.edit())))));
                      return Either.<Command, CodeAction>forRight(action);
                    })
                .toList());
  }

  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier document, BiFunction<EditorWorkspace, SpecText, T> work) {
    EditorWorkspace workspace = files.workspace();
    Path path = LspPositions.path(document.getUri());
    try {
      SpecText spec =
          workspace
              .read(path)
              .orElseThrow(
                  () ->
                      new ProblemException(
                          "cannot-read",
                          Place.startOf(path),
                          "cannot read %s; open it first",
                          path));
      return CompletableFuture.completedFuture(work.apply(workspace, spec));
    } catch (ProblemException e) {
      return CompletableFuture.failedFuture(
          new ResponseErrorException(
              new ResponseError(
                  ResponseErrorCode.RequestFailed, e.problems().get(0).message(), null)));
    }
  }
}
