package org.otolith.ui.internal.build;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;

/** Shows each problem of the latest builds at its place, once, however many specs meet it. */
public final class ProblemMarkers {
  private static final String TYPE = "org.otolith.ui.problem";
  private static final String CODE = "code";
  private static final String SUGGESTION = "suggestion";

  private final Map<IFile, IDocument> documents = new HashMap<>();

  /** What a marker shows. A start of -1 marks the whole line. */
  private record Mark(
      IResource file,
      int severity,
      String message,
      String code,
      String suggestion,
      int line,
      int start,
      int end) {
    static Mark of(IMarker marker) {
      return new Mark(
          marker.getResource(),
          marker.getAttribute(IMarker.SEVERITY, -1),
          marker.getAttribute(IMarker.MESSAGE, ""),
          marker.getAttribute(CODE, ""),
          marker.getAttribute(SUGGESTION, ""),
          marker.getAttribute(IMarker.LINE_NUMBER, -1),
          marker.getAttribute(IMarker.CHAR_START, -1),
          marker.getAttribute(IMarker.CHAR_END, -1));
    }

    /** Creates the marker whole, since other threads read markers at any time. */
    void create() throws CoreException {
      file.createMarker(
          TYPE,
          Map.of(
              IMarker.SOURCE_ID,
              TYPE,
              IMarker.SEVERITY,
              severity,
              IMarker.MESSAGE,
              message,
              CODE,
              code,
              SUGGESTION,
              suggestion,
              IMarker.LINE_NUMBER,
              line,
              IMarker.CHAR_START,
              start,
              IMarker.CHAR_END,
              end));
    }
  }

  private ProblemMarkers() {}

  public static boolean isOwn(IMarker marker) {
    return marker.getAttribute(IMarker.SOURCE_ID, "").equals(TYPE);
  }

  public static boolean hasSuggestion(IMarker marker) {
    return isOwn(marker) && !marker.getAttribute(SUGGESTION, "").isEmpty();
  }

  static void refresh() throws CoreException {
    IWorkspace workspace = ResourcesPlugin.getWorkspace();
    workspace.run(
        monitor -> {
          Map<Problem, IFile> specs = new LinkedHashMap<>();
          SpecBuildStates.LATEST
              .all()
              .forEach(
                  (spec, state) ->
                      state.problems().forEach(problem -> specs.putIfAbsent(problem, spec)));
          ProblemMarkers markers = new ProblemMarkers();
          Set<Mark> wanted = new LinkedHashSet<>();
          specs.forEach(
              (problem, spec) -> {
                if (spec.isAccessible()) {
                  wanted.add(markers.mark(problem, spec));
                }
              });
          // A marker that still holds is kept, so that it neither flickers nor loses its selection.
          for (IMarker marker :
              workspace.getRoot().findMarkers(TYPE, false, IResource.DEPTH_INFINITE)) {
            if (!wanted.remove(Mark.of(marker))) {
              marker.delete();
            }
          }
          for (Mark mark : wanted) {
            mark.create();
          }
        },
        workspace.getRoot(),
        IWorkspace.AVOID_UPDATE,
        null);
  }

  private Mark mark(Problem problem, IFile spec) {
    Place place = problem.place();
    IPath location = IPath.fromPath(place.file());
    Optional<IFile> file =
        Arrays.stream(
                spec.getWorkspace().getRoot().findFilesForLocationURI(location.toFile().toURI()))
            .filter(IFile::isAccessible)
            .max(
                Comparator.comparing(
                    candidate -> candidate.getProject().equals(spec.getProject())));
    OptionalInt start =
        place.length() == 0 || place.isInSheet()
            ? OptionalInt.empty()
            : file.map(marked -> offset(marked, place)).orElse(OptionalInt.empty());
    // A file outside every project can hold no marker, so the spec names it instead.
    return new Mark(
        file.orElse(spec),
        switch (problem.severity()) {
          case ERROR -> IMarker.SEVERITY_ERROR;
          case WARNING -> IMarker.SEVERITY_WARNING;
          case NOTE -> IMarker.SEVERITY_INFO;
        },
        (file.isPresent() ? "" : place.file() + ":" + place.line() + ":" + place.column() + ": ")
            + problem.inFull(),
        problem.code(),
        problem.suggestion().orElse(""),
        file.isPresent() ? place.line() : 1,
        start.orElse(-1),
        start.isPresent() ? start.getAsInt() + place.length() : -1);
  }

  /**
   * Returns a place's offset in the text as an editor has it, or nothing if the file has changed.
   */
  private OptionalInt offset(IFile file, Place place) {
    try {
      if (!documents.containsKey(file)) {
        documents.put(file, new Document(file.readString().replaceFirst("^\\uFEFF", "")));
      }
      return OptionalInt.of(
          documents.get(file).getLineOffset(place.line() - 1) + place.column() - 1);
    } catch (CoreException | BadLocationException e) {
      return OptionalInt.empty();
    }
  }
}
