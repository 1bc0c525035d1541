package org.otolith.ui.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.editor.EditorWorkspace;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.editor.TokenizedStatement;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.ui.internal.build.SpecBuildStates;
import org.otolith.ui.internal.build.SpecState;

/** A line above each step, with its state and headline result. */
public final class StepHeadlines extends AbstractCodeMiningProvider {
  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    Optional<IFile> file =
        Optional.ofNullable(getAdapter(ITextEditor.class))
            .map(editor -> ResourceUtil.getFile(editor.getEditorInput()));
    IDocument document = viewer.getDocument();
    if (document == null
        || file.filter(edited -> edited.getName().endsWith(BuildPlan.EXTENSION)).isEmpty()) {
      return CompletableFuture.completedFuture(List.of());
    }
    SpecText spec = EditorDocuments.spec(document);
    return CompletableFuture.supplyAsync(
        () -> minings(document, spec, SpecBuildStates.LATEST.of(file.get())));
  }

  private List<ICodeMining> minings(IDocument document, SpecText spec, SpecState state) {
    EditorWorkspace workspace = EditorDocuments.workspace();
    Optional<BuildOutcome> edited =
        workspace.unsaved().isEmpty() ? Optional.empty() : Optional.of(workspace.check(spec));
    List<ICodeMining> minings = new ArrayList<>();
    try {
      for (TokenizedStatement statement :
          spec.statements().stream().filter(TokenizedStatement::isStep).toList()) {
        LineHeaderCodeMining mining =
            new LineHeaderCodeMining(spec.line(statement.start()), document, this) {};
        mining.setLabel(label(statement.name().orElseThrow().text(), state, edited));
        minings.add(mining);
      }
    } catch (BadLocationException e) {
      // The text has changed meanwhile, and will be asked about again.
      return List.of();
    }
    return minings;
  }

  private static String label(String name, SpecState state, Optional<BuildOutcome> edited) {
    Optional<StepOutcome> built =
        state.steps().stream().filter(step -> step.name().equals(name)).findFirst();
    Optional<String> digest =
        edited.map(check -> check.step(name).map(StepOutcome::digest).orElse(""));
    if (digest.isPresent() && !digest.equals(built.map(StepOutcome::digest))) {
      return "edited \u00b7 save to run";
    }
    return built
        .filter(step -> !state.isStale(step))
        .map(HeadlineText::brief)
        .orElse(state.outdated() ? "not built yet" : "not built");
  }
}
