package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.otolith.ui.internal.Workbench;

/** Works the IDE through its editors and widgets, as a user would. */
final class Robot {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(90);

  private Robot() {}

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      assertTrue(
          System.nanoTime() - start < PATIENCE_NANOS,
          "gave up waiting for " + what + "; the view says: " + viewText());
      if (!Display.getCurrent().readAndDispatch()) {
        Thread.sleep(20);
      }
    }
  }

  static ITextEditor open(IFile file) throws CoreException {
    return (ITextEditor) IDE.openEditor(page(), file);
  }

  static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  static void editAndSave(IFile file, String from, String to)
      throws CoreException, BadLocationException {
    ITextEditor editor = open(file);
    document(editor).replace(document(editor).get().indexOf(from), from.length(), to);
    assertTrue(page().saveEditor(editor, false));
  }

  static List<IMarker> errors(IResource resource) throws CoreException {
    return Arrays.stream(resource.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE))
        .filter(marker -> marker.getAttribute(IMarker.SEVERITY, -1) == IMarker.SEVERITY_ERROR)
        .toList();
  }

  /** Picks an entry in whichever list of the Results view has it, once one does. */
  static void choose(String entry) throws Exception {
    await(entry, () -> inView(Combo.class).anyMatch(combo -> combo.indexOf(entry) >= 0));
    Combo combo =
        inView(Combo.class).filter(one -> one.indexOf(entry) >= 0).findFirst().orElseThrow();
    combo.select(combo.indexOf(entry));
    combo.notifyListeners(SWT.Selection, new Event());
  }

  /** The cells of the table in the Results view, without the spaces that group digits. */
  static List<List<String>> shownRows() {
    return inView(Table.class)
        .flatMap(table -> Arrays.stream(table.getItems()))
        .map(
            row ->
                IntStream.range(0, row.getParent().getColumnCount())
                    .mapToObj(column -> row.getText(column).replace("\u202f", ""))
                    .toList())
        .toList();
  }

  static String viewText() {
    return inView(Label.class).map(Label::getText).collect(Collectors.joining("\n"));
  }

  static <T extends Control> Stream<T> inView(Class<T> kind) {
    return within(page().getWorkbenchWindow().getShell())
        .filter(control -> control.getClass().getSimpleName().equals("ResultsPane"))
        .flatMap(Workbench::within)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  private static Stream<Control> within(Control control) {
    return Stream.concat(
        Stream.of(control),
        control instanceof Composite parent
            ? Arrays.stream(parent.getChildren()).flatMap(Workbench::within)
            : Stream.empty());
  }
}
