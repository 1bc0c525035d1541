package org.otolith.ui.internal.build;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;

/** Shows each problem of the latest builds at its place, once, however many specs meet it. */
public final class Markers {
  private static final String TYPE = "org.otolith.ui.problem";

  private final Map<IFile, IDocument> documents = new HashMap<>();

  private Markers() {}

  public static boolean isOwn(IMarker marker) {
    return marker.getAttribute(IMarker.SOURCE_ID, "").equals(TYPE);
  }

  static void refresh() throws CoreException {
    IWorkspace workspace = ResourcesPlugin.getWorkspace();
    workspace.run(
        monitor -> {
          Map<Problem, IFile> specs = new LinkedHashMap<>();
          Builds.LATEST
              .all()
              .forEach(
                  (spec, state) ->
                      state.problems().forEach(problem -> specs.putIfAbsent(problem, spec)));
          workspace.getRoot().deleteMarkers(TYPE, false, IResource.DEPTH_INFINITE);
          Markers markers = new Markers();
          for (Map.Entry<Problem, IFile> entry : specs.entrySet()) {
            if (entry.getValue().isAccessible()) {
              markers.mark(entry.getKey(), entry.getValue());
            }
          }
        },
        workspace.getRoot(),
        IWorkspace.AVOID_UPDATE,
        null);
  }

  private void mark(Problem problem, IFile spec) throws CoreException {
    Place place = problem.place();
    IPath location = IPath.fromPath(place.file());
    Optional<IFile> file =
        Arrays.stream(
                spec.getWorkspace().getRoot().findFilesForLocationURI(location.toFile().toURI()))
            .filter(IFile::isAccessible)
            .max(Comparator.comparing(one -> one.getProject().equals(spec.getProject())));
    IMarker marker = file.orElse(spec).createMarker(TYPE);
    marker.setAttribute(IMarker.SOURCE_ID, TYPE);
    marker.setAttribute(
        IMarker.SEVERITY,
        switch (problem.severity()) {
          case ERROR -> IMarker.SEVERITY_ERROR;
          case WARNING -> IMarker.SEVERITY_WARNING;
          case NOTE -> IMarker.SEVERITY_INFO;
        });
    // A file outside every project can hold no marker, so the spec names it instead.
    marker.setAttribute(
        IMarker.MESSAGE,
        (file.isPresent() ? "" : place.file() + ":" + place.line() + ":" + place.column() + ": ")
            + problem.message());
    marker.setAttribute(IMarker.LINE_NUMBER, file.isPresent() ? place.line() : 1);
    OptionalInt start = file.map(one -> offset(one, place)).orElse(OptionalInt.empty());
    if (start.isPresent() && place.length() > 0) {
      marker.setAttribute(IMarker.CHAR_START, start.getAsInt());
      marker.setAttribute(IMarker.CHAR_END, start.getAsInt() + place.length());
    }
  }

  /** Counted in the text as an editor has it, with its own line ends. Empty if it has changed. */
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
