package org.otolith.ui.internal.editor;

import org.eclipse.jface.text.source.Annotation;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.otolith.api.problem.Problem;
import org.otolith.ui.internal.build.ProblemMarkers;

/** Underlines a problem in text that is not yet saved. */
final class ProblemAnnotation extends Annotation {
  private final boolean suggests;

  ProblemAnnotation(Problem problem) {
    super(
        "org.eclipse.ui.workbench.texteditor." + problem.severity().label(),
        false,
        problem.message());
    suggests = problem.suggestion().isPresent();
  }

  /**
   * Returns whether an annotation, live or from a marker, is of a problem that suggests another
   * name.
   */
  static boolean hasSuggestion(Annotation annotation) {
    return annotation instanceof MarkerAnnotation saved
        ? ProblemMarkers.hasSuggestion(saved.getMarker())
        : annotation instanceof ProblemAnnotation live && live.suggests;
  }
}
