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
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Problems;
import org.otolith.language.internal.editor.Edit;
import org.otolith.language.internal.editor.Formatter;
import org.otolith.language.internal.editor.Navigation;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.syntax.Lexeme;
import org.otolith.ui.internal.Workbench;
import org.otolith.ui.internal.project.Folders;

/** Toggle Comment, Format and Rename. */
public final class SourceHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    if (HandlerUtil.getActiveEditor(event) instanceof ITextEditor editor
        && editor.getSelectionProvider().getSelection() instanceof ITextSelection selection) {
      IDocument document = Workbench.document(editor);
      SpecText spec = Documents.spec(document);
      switch (event.getCommand().getId()) {
        case "org.otolith.ui.toggleComment" ->
            Documents.apply(document, toggleComment(spec, selection));
        case "org.otolith.ui.format" -> Documents.apply(document, Formatter.edits(spec));
        default -> rename(editor, spec, selection.getOffset());
      }
    }
    return null;
  }

  private static List<Edit> toggleComment(SpecText spec, ITextSelection selection) {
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
                    ? new Edit(line.start(1), line.end(1), "")
                    : new Edit(line.start(), line.start(), "// "))
        .toList();
  }

  private static void rename(ITextEditor editor, SpecText spec, int offset)
      throws ExecutionException {
    Navigation navigation = new Navigation(Documents.workspace());
    List<Path> specs = allSpecs();
    Optional<Lexeme> name =
        navigation.definition(spec, offset).map(Navigation.Link::from).filter(Lexeme::isName);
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
                  Workbench.open(file)
                      .ifPresent(other -> Documents.apply(Workbench.document(other), edits)));
      editor.getSite().getPage().activate(editor);
    }
  }

  private static List<Path> allSpecs() throws ExecutionException {
    List<Path> specs = new ArrayList<>();
    try {
      for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
        if (project.isAccessible()) {
          Folders.specs(project).forEach(file -> specs.add(file.getLocation().toPath()));
        }
      }
    } catch (CoreException e) {
      throw new ExecutionException("cannot list the specs", e);
    }
    return specs;
  }
}
