package org.otolith.ui.internal.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.language.internal.editor.NameNavigation;
import org.otolith.language.internal.editor.SpecFormatter;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.editor.TextReplacement;
import org.otolith.language.internal.syntax.SpecToken;
import org.otolith.ui.internal.WorkbenchAccess;
import org.otolith.ui.internal.project.FolderProjects;

/** Toggle Comment, Format and Rename. */
public final class SourceMenuHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    if (HandlerUtil.getActiveEditor(event) instanceof ITextEditor editor
        && editor.getSelectionProvider().getSelection() instanceof ITextSelection selection) {
      IDocument document = WorkbenchAccess.document(editor);
      SpecText spec = EditorDocuments.spec(document);
      switch (event.getCommand().getId()) {
        case "org.otolith.ui.toggleComment" ->
            EditorDocuments.apply(document, toggleComment(spec, selection));
        case "org.otolith.ui.format" -> EditorDocuments.apply(document, SpecFormatter.edits(spec));
        default -> rename(editor, spec, selection.getOffset());
      }
    }
    return null;
  }

  private static List<TextReplacement> toggleComment(SpecText spec, ITextSelection selection) {
    List<MatchResult> lines =
        Pattern.compile("(?m)^\\h*(?=\\S)(// ?)?")
            .matcher(spec.text())
            .results()
            .filter(
                line ->
                    selection.getStartLine() <= spec.line(line.start())
                        && spec.line(line.start()) <= selection.getEndLine())
            .toList();
    boolean commented = lines.stream().allMatch(line -> line.group(1) != null);
    return lines.stream()
        .map(
            line ->
                commented
                    ? new TextReplacement(line.start(1), line.end(1), "")
                    : new TextReplacement(line.start(), line.start(), "// "))
        .toList();
  }

  private static void rename(ITextEditor editor, SpecText spec, int offset)
      throws ExecutionException {
    NameNavigation navigation = new NameNavigation(EditorDocuments.workspace());
    List<Path> specs = allSpecs();
    Optional<SpecToken> name =
        navigation
            .definition(spec, offset)
            .map(NameNavigation.Link::from)
            .filter(SpecToken::isName);
    if (name.isEmpty()) {
      editor
          .getEditorSite()
          .getActionBars()
          .getStatusLineManager()
          .setMessage("Put the cursor on the name of data or a step to rename it.");
      return;
    }
    InputDialog dialog =
        new InputDialog(
            editor.getSite().getShell(),
            "Rename",
            "New name for '" + name.get().text() + "', in every spec that uses it:",
            name.get().text(),
            typed -> {
              Problems problems = new Problems();
              problems.attempt(() -> navigation.rename(spec, offset, typed, specs));
              return problems.all().stream().map(Problem::message).findFirst().orElse(null);
            });
    if (dialog.open() == Window.OK) {
      // Each file is opened and left unsaved, so that the change can be seen and undone.
      navigation
          .rename(spec, offset, dialog.getValue(), specs)
          .forEach(
              (file, edits) ->
                  WorkbenchAccess.open(file)
                      .ifPresent(
                          opened ->
                              EditorDocuments.apply(WorkbenchAccess.document(opened), edits)));
      editor.getSite().getPage().activate(editor);
    }
  }

  private static List<Path> allSpecs() throws ExecutionException {
    List<Path> specs = new ArrayList<>();
    try {
      for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
        if (project.isAccessible()) {
          FolderProjects.specs(project).forEach(file -> specs.add(file.getLocation().toPath()));
        }
      }
    } catch (CoreException e) {
      throw new ExecutionException("cannot list the specs", e);
    }
    return specs;
  }
}
