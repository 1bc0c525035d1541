package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.otolith.ui.tests.Robot.await;
import static org.otolith.ui.tests.Robot.choose;
import static org.otolith.ui.tests.Robot.editAndSave;
import static org.otolith.ui.tests.Robot.rows;
import static org.otolith.ui.tests.Robot.viewText;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;

class BuilderTest extends CodExample {
  private List<String> states() {
    return rows("Fed by").stream().map(row -> row.get(4)).toList();
  }

  @Test
  void aQuickStepShowsBeforeASlowOneEndsAndASaveCancelsThat() throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "two steps must run at once");
    Robot.page().showView("org.otolith.ui.steps");
    editAndSave(spec, "title", "endless slow { stop = true }\r\ntitle");
    await("the other plug-in's method", () -> states().size() == 4);
    choose("slow (endless)");
    type("= 0.2 ", "= 0.25");
    editAndSave(spec, "stop = true", "stop = false");
    await(
        "the quick steps alone",
        () ->
            states()
                .equals(
                    List.of(
                        "not built yet",
                        "years 1958..1974, ages 1..11",
                        "Pope's cohort analysis",
                        "exact VPA")));
    assertTrue(viewText().contains("Out of date"));
    editAndSave(spec, "stop = false", "stop = true");
    await(
        "the next build",
        () -> states().get(0).equals("stopped") && !viewText().contains("Out of date"));
  }

  @Test
  void aChangedImportRebuildsItsDependants() throws Exception {
    IFile importer =
        add("more.assess", "import \"cod.assess\"\ncheck cod.natural_mortality = 0.3\n");
    await("a failed check", () -> !Robot.errors(importer).isEmpty());
    editAndSave(spec, "= 0.2 ", "= 0.3 ");
    await("a passed check", () -> Robot.errors(importer).isEmpty());
  }

  @Test
  void writingResultsStartsNoBuildAndCleanRunsAllAgain() throws Exception {
    Robot.page().showView("org.otolith.ui.steps");
    editAndSave(spec, "// ---- Data", "// ---- The data");
    Robot.settle();
    Path manifest = folder.resolve("results/cod/manifest.json");
    FileTime written = Files.getLastModifiedTime(manifest);
    project.refreshLocal(IResource.DEPTH_INFINITE, null);
    project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
    Robot.settle();
    assertEquals(written, Files.getLastModifiedTime(manifest));
    assertEquals("cached", rows("Fed by").get(1).get(3));
    project.build(IncrementalProjectBuilder.CLEAN_BUILD, null);
    await(
        "a fresh run",
        () -> rows("Fed by").size() == 3 && rows("Fed by").get(1).get(3).endsWith(" ms"));
  }

  @Test
  void theReportOpensInTheBrowser() throws Exception {
    assumeTrue(!Platform.OS.isWindows(), "the stand-in browser is a shell script");
    Path opened = folder.resolve("opened");
    Path browser =
        Files.writeString(
            Path.of(System.getenv("BROWSER")), "#!/bin/sh\ncp \"$1\" '" + opened + "'\n");
    assertTrue(browser.toFile().setExecutable(true));
    Robot.run("org.otolith.ui.openReport");
    await(
        "the browser",
        () ->
            Files.exists(opened)
                && Files.mismatch(opened, folder.resolve("results/cod/report.html")) < 0);
  }
}
