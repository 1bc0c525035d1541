package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.ui.tests.Robot.await;
import static org.otolith.ui.tests.Robot.viewText;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.ui.internal.project.FolderProjects;

/**
 * Opens a copy of the cod example for each test, and fails any test that leaves an error in the
 * log.
 */
abstract class CodExample {
  static final Path ROOT = Path.of(System.getProperty("otolith.root"));

  @TempDir Path folder;
  IProject project;
  IFile spec;
  IFile catches;
  ITextEditor editor;
  private final List<IStatus> logged = new CopyOnWriteArrayList<>();
  private final ILogListener log = (status, plugin) -> logged.add(status);

  @BeforeEach
  void openIt() throws Exception {
    Platform.addLogListener(log);
    Files.createDirectory(folder.resolve("data"));
    for (String name :
        List.of(
            "cod.assess",
            "data/catch-at-age.csv",
            "data/weight-at-age.csv",
            "data/terminal-f.csv")) {
      // With Windows line ends, under which an offset is easily wrong.
      Files.writeString(
          folder.resolve(name),
          Files.readString(ROOT.resolve("examples/scotian-shelf-cod").resolve(name))
              .replace("\n", "\r\n"));
    }
    project = FolderProjects.open(folder, null);
    spec = project.getFile("cod.assess");
    catches = project.getFile("data/catch-at-age.csv");
    Robot.page().showView("org.otolith.ui.results");
    editor = Robot.open(spec);
    await(
        "the first results",
        () ->
            viewText().contains("Biomass 1974 182 kt")
                && Files.exists(folder.resolve("results/cod/report.html")));
    Robot.settle();
  }

  @AfterEach
  void closeIt() throws Exception {
    Robot.page().closeAllEditors(false);
    Robot.settle();
    for (IProject open : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
      open.delete(false, true, null);
    }
    Robot.settle();
    Platform.removeLogListener(log);
    assertEquals(
        List.of(),
        logged.stream().filter(status -> status.getSeverity() >= IStatus.WARNING).toList());
  }

  IFile add(String name, String text) throws Exception {
    IFile file = project.getFile(name);
    file.create(text.getBytes(StandardCharsets.UTF_8), IResource.FORCE, null);
    return file;
  }

  String text() {
    return Robot.document(editor).get();
  }

  void type(String from, String to) throws Exception {
    Robot.document(editor).replace(text().indexOf(from), from.length(), to);
  }

  void cursorAt(String words) {
    editor.selectAndReveal(text().indexOf(words), 0);
  }

  static String selection() {
    ITextEditor active = (ITextEditor) Robot.page().getActiveEditor();
    ITextSelection selection = (ITextSelection) active.getSelectionProvider().getSelection();
    return active.getTitle() + ":" + (selection.getStartLine() + 1) + " " + selection.getText();
  }
}
