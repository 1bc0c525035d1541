package org.otolith.ui.internal.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.reconciler.AbstractReconciler;
import org.eclipse.jface.text.reconciler.DirtyRegion;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.editor.TokenizedStatement;

/** Lets each statement of several lines be folded. */
public final class StatementFolding extends AbstractReconciler {
  public StatementFolding() {
    setIsIncrementalReconciler(false);
  }

  @Override
  protected void initialProcess() {
    process(null);
  }

  @Override
  protected void process(@Nullable DirtyRegion region) {
    PlatformUI.getWorkbench()
        .getDisplay()
        .asyncExec(
            () -> {
              if (getTextViewer() instanceof ProjectionViewer viewer
                  && viewer.getTextWidget() != null
                  && viewer.getProjectionAnnotationModel() != null) {
                update(
                    viewer.getProjectionAnnotationModel(),
                    EditorDocuments.spec(viewer.getDocument()));
              }
            });
  }

  /** A fold that is still right is kept, so that it stays closed. */
  private static void update(ProjectionAnnotationModel model, SpecText spec) {
    Set<Position> wanted = new HashSet<>();
    for (TokenizedStatement statement : spec.statements()) {
      int start = spec.offset(spec.line(statement.start()), 0);
      if (spec.line(statement.end()) > spec.line(start)) {
        wanted.add(new Position(start, spec.offset(spec.line(statement.end()) + 1, 0) - start));
      }
    }
    List<Annotation> gone = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            fold -> {
              if (!wanted.remove(model.getPosition(fold))) {
                gone.add(fold);
              }
            });
    Map<Annotation, Position> added = new HashMap<>();
    wanted.forEach(position -> added.put(new ProjectionAnnotation(), position));
    model.replaceAnnotations(gone.toArray(Annotation[]::new), added);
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
