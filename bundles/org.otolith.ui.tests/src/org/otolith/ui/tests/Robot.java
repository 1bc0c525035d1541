package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** Works the IDE through its editors and widgets, as a user would. */
final class Robot {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(40);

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
        Thread.sleep(2);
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

  /** Waits until nothing is being built or written, and the views have heard of it. */
  static void settle() throws Exception {
    await(
        "the builds to end",
        () ->
            !Display.getCurrent().readAndDispatch()
                && Job.getJobManager().find(ResourcesPlugin.FAMILY_AUTO_BUILD).length == 0);
  }

  static void run(String command) throws Exception {
    PlatformUI.getWorkbench().getService(IHandlerService.class).executeCommand(command, null);
  }

  /** Picks an entry in whichever list on show has it, once one does. */
  static void choose(String entry) throws Exception {
    await(entry, () -> shown(Combo.class).anyMatch(combo -> combo.indexOf(entry) >= 0));
    Combo combo =
        shown(Combo.class).filter(list -> list.indexOf(entry) >= 0).findFirst().orElseThrow();
    combo.select(combo.indexOf(entry));
    combo.notifyListeners(SWT.Selection, new Event());
  }

  /** The table on show that has this column. */
  static Optional<Table> table(String heading) {
    return shown(Table.class)
        .filter(
            table ->
                Arrays.stream(table.getColumns())
                    .anyMatch(column -> column.getText().equals(heading)))
        .findFirst();
  }

  /** Its cells, without the spaces that group digits. */
  static List<List<String>> rows(String heading) {
    return table(heading).stream()
        .flatMap(table -> Arrays.stream(table.getItems()))
        .map(
            row ->
                IntStream.range(0, row.getParent().getColumnCount())
                    .mapToObj(column -> row.getText(column).replace("\u202f", ""))
                    .toList())
        .toList();
  }

  static List<List<String>> shownRows() {
    return rows("year");
  }

  static String viewText() {
    return shown(Label.class)
        .map(Label::getText)
        .collect(Collectors.joining("\n"))
        .replace('\u00a0', ' ');
  }

  static void mouse(Control control, int type, int x, int y) {
    Event event = new Event();
    event.x = x;
    event.y = y;
    event.button = 1;
    control.notifyListeners(type, event);
  }

  static void onCell(Table table, int type, int row, int column) {
    table.showItem(table.getItem(row));
    Rectangle cell = table.getItem(row).getBounds(column);
    mouse(table, type, cell.x + cell.width / 2, cell.y + cell.height / 2);
  }

  static void menu(Control control, String text) {
    Arrays.stream(control.getMenu().getItems())
        .filter(item -> item.getText().equals(text))
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }

  /** Fills in the next dialog of this title, while the code that opens it waits. */
  static void answer(String title, Consumer<Shell> fill) {
    Display.getCurrent()
        .timerExec(
            50,
            () ->
                Arrays.stream(Display.getCurrent().getShells())
                    .filter(shell -> shell.getText().equals(title) && shell.isVisible())
                    .findFirst()
                    .ifPresentOrElse(fill, () -> answer(title, fill)));
  }

  static Button button(Control within, String text) {
    return all(within, Button.class)
        .filter(button -> button.getText().replace("&", "").equals(text))
        .findFirst()
        .orElseThrow();
  }

  static void press(Control within, String text) {
    assertTrue(button(within, text).isEnabled(), text);
    button(within, text).notifyListeners(SWT.Selection, new Event());
  }

  static <T extends Control> Stream<T> shown(Class<T> kind) {
    return all(page().getWorkbenchWindow().getShell(), kind).filter(Control::isVisible);
  }

  static <T extends Control> Stream<T> all(Control control, Class<T> kind) {
    return Stream.concat(
        Stream.of(control).filter(kind::isInstance).map(kind::cast),
        control instanceof Composite parent
            ? Arrays.stream(parent.getChildren()).flatMap(child -> all(child, kind))
            : Stream.empty());
  }
}
