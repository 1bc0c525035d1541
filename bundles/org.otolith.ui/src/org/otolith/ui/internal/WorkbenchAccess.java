package org.otolith.ui.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.statushandlers.StatusManager;
import org.eclipse.ui.texteditor.ITextEditor;
import org.otolith.api.problem.Place;
import org.otolith.language.internal.editor.SpecText;

/** What several parts ask of the window. */
public final class WorkbenchAccess {
  private WorkbenchAccess() {}

  public static IWorkbenchPage page() {
    return Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
        .orElse(PlatformUI.getWorkbench().getWorkbenchWindows()[0])
        .getActivePage();
  }

  public static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  /** Opens a file, whether or not it is in an open folder. */
  public static Optional<ITextEditor> open(Path file) {
    try {
      IEditorPart editor =
          IDE.openEditorOnFileStore(
              page(), EFS.getLocalFileSystem().getStore(IPath.fromPath(file)));
      return editor instanceof ITextEditor text ? Optional.of(text) : Optional.empty();
    } catch (PartInitException e) {
      StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW);
      return Optional.empty();
    }
  }

  public static void reveal(Place place) {
    open(place.file())
        .ifPresent(
            editor ->
                editor.selectAndReveal(
                    new SpecText(place.file(), document(editor).get()).offset(place),
                    place.length()));
  }

  public static void complain(String message) {
    StatusManager.getManager().handle(Status.error(message), StatusManager.SHOW);
  }
}
