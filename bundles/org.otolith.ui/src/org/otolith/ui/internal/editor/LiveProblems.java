package org.otolith.ui.internal.editor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.reconciler.AbstractReconciler;
import org.eclipse.jface.text.reconciler.DirtyRegion;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.jspecify.annotations.Nullable;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Severity;
import org.otolith.language.internal.editor.EditorWorkspace;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.ui.internal.build.ProblemMarkers;
import org.otolith.ui.internal.build.SpecBuildStates;

/** Underlines problems as one types. Those that a build has marked already are not shown twice. */
public final class LiveProblems extends AbstractReconciler {
  private static final int PAUSE_MILLISECONDS = 250;

  private final Runnable onBuild = this::afterBuild;
  private List<Annotation> shown = List.of();

  public LiveProblems() {
    setDelay(PAUSE_MILLISECONDS);
    setIsIncrementalReconciler(false);
  }

  @Override
  public void install(ITextViewer viewer) {
    super.install(viewer);
    SpecBuildStates.LATEST.addListener(onBuild);
  }

  @Override
  public void uninstall() {
    SpecBuildStates.LATEST.removeListener(onBuild);
    super.uninstall();
  }

  private void afterBuild() {
    forceReconciling();
  }

  @Override
  protected void initialProcess() {
    process(null);
  }

  @Override
  protected void process(@Nullable DirtyRegion region) {
    IDocument document = getDocument();
    if (document != null
        && getTextViewer() instanceof ISourceViewer viewer
        && viewer.getTextWidget() != null) {
      SpecText spec = EditorDocuments.spec(document);
      EditorWorkspace workspace = EditorDocuments.workspace();
      List<Problem> problems =
          workspace.check(spec).problems().stream()
              .filter(
                  problem ->
                      problem.place().file().equals(spec.path())
                          && problem.severity() != Severity.NOTE)
              .toList();
      boolean edited = workspace.unsaved().containsKey(spec.path());
      PlatformUI.getWorkbench()
          .getDisplay()
          .asyncExec(
              () -> {
                if (viewer.getTextWidget() != null
                    && viewer.getAnnotationModel() != null
                    && document.get().equals(spec.text())) {
                  show(viewer.getAnnotationModel(), spec, problems, edited);
                  ((ISourceViewerExtension5) viewer).updateCodeMinings();
                }
              });
    }
  }

  private void show(IAnnotationModel model, SpecText spec, List<Problem> problems, boolean edited) {
    Set<String> marked = new HashSet<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            annotation -> {
              if (annotation instanceof MarkerAnnotation marker
                  && ProblemMarkers.isOwn(marker.getMarker())) {
                // What an edit has mended is no longer underlined, though its marker stays until
                // the save.
                boolean gone =
                    edited
                        && problems.stream()
                            .noneMatch(problem -> problem.message().equals(marker.getText()));
                marked.add(marker.getText());
                if (gone != marker.isMarkedDeleted() && model.getPosition(marker) != null) {
                  marker.markDeleted(gone);
                  ((IAnnotationModelExtension) model)
                      .modifyAnnotationPosition(marker, model.getPosition(marker));
                }
              }
            });
    Map<Annotation, Position> next = new HashMap<>();
    for (Problem problem : problems) {
      if (!marked.contains(problem.message())) {
        int start = Math.max(0, Math.min(spec.offset(problem.place()), spec.text().length() - 1));
        next.put(
            new ProblemAnnotation(problem),
            new Position(
                start,
                Math.min(Math.max(1, problem.place().length()), spec.text().length() - start)));
      }
    }
    ((IAnnotationModelExtension) model).replaceAnnotations(shown.toArray(Annotation[]::new), next);
    shown = List.copyOf(next.keySet());
  }

  @Override
  protected void reconcilerDocumentChanged(IDocument document) {
    // The document is asked for at each pass.
  }

  @Override
  public @Nullable IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }
}
