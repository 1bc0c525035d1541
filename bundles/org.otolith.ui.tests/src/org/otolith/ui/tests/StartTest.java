package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.ui.tests.Robot.await;
import static org.otolith.ui.tests.Robot.viewText;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartTest extends CodExample {
  private void finish(String title, String... fields) {
    Robot.answer(
        title,
        dialog -> {
          List<Text> texts = Robot.all(dialog, Text.class).filter(Text::getEditable).toList();
          IntStream.range(0, fields.length).forEach(i -> texts.get(i).setText(fields[i]));
          Robot.press(dialog, "Finish");
        });
  }

  private static WizardDialog wizard(String id) throws Exception {
    IWorkbenchWizard wizard =
        PlatformUI.getWorkbench()
            .getNewWizardRegistry()
            .findWizard("org.otolith.ui." + id)
            .createWizard();
    wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
    return new WizardDialog(Robot.page().getWorkbenchWindow().getShell(), wizard);
  }

  @Test
  void theWelcomePageOffersAnExampleWhichIsCopiedAndBuilt(@TempDir Path home) throws Exception {
    Robot.run("org.otolith.ui.welcome");
    finish("Copy an Example", "hake", home.toString());
    Robot.shown(Link.class)
        .filter(link -> link.getText().contains("silver hake"))
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
    await("the hake's results", () -> viewText().contains("Recruits 1974 977 million"));
    assertEquals(
        -1,
        Files.mismatch(
            home.resolve("hake/data/terminal-f.csv"),
            ROOT.resolve("examples/silver-hake/data/terminal-f.csv")));
    Robot.settle();
  }

  @Test
  void aNewAssessmentBuildsAtOnce(@TempDir Path home) throws Exception {
    finish("New Assessment", "ling", home.toString());
    wizard("newBlank").open();
    await(
        "its results",
        () -> viewText().contains("Fbar 2024 0.433") && selection().startsWith("ling.assess"));
    Robot.settle();
  }

  @Test
  void lowestoftFilesBecomeAnXsa(@TempDir Path home) throws Exception {
    finish(
        "New Assessment from Lowestoft Files",
        ROOT.resolve("examples/simulated-xsa/data/index.txt").toString(),
        "sole",
        home.toString());
    wizard("newLowestoft").open();
    await("its results", () -> viewText().contains("converged") && viewText().contains("SSB 2024"));
    Robot.settle();
  }

  @Test
  void aFolderThatIsInUseIsRefused() throws Exception {
    WizardDialog dialog = wizard("newExample");
    dialog.setBlockOnOpen(false);
    dialog.open();
    List<Text> texts = Robot.all(dialog.getShell(), Text.class).filter(Text::getEditable).toList();
    texts.get(0).setText("data");
    texts.get(1).setText(folder.toString());
    assertFalse(Robot.button(dialog.getShell(), "Finish").isEnabled());
    assertTrue(dialog.getErrorMessage().contains("is there already"));
    dialog.close();
  }
}
