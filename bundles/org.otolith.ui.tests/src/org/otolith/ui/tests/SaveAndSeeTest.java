package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.ui.tests.Robot.await;
import static org.otolith.ui.tests.Robot.choose;
import static org.otolith.ui.tests.Robot.editAndSave;
import static org.otolith.ui.tests.Robot.errors;
import static org.otolith.ui.tests.Robot.shownRows;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SaveAndSeeTest extends CodExample {
  @TempDir Path headless;

  @BeforeEach
  void showTheNumbers() throws Exception {
    choose("Table: Numbers at age");
  }

  @Test
  void aSaveChangesTheViewToTheHeadlessNumbersAndABrokenCellGetsAMarker() throws Exception {
    List<List<String>> before = shownRows();
    // Halliday's Table 11 has 104.1 million at age 1 in 1958.
    assertEquals(104_100, Double.parseDouble(before.get(0).get(1)), 50);

    editAndSave(spec, "natural_mortality = 0.2", "natural_mortality = 0.3");
    await("new numbers", () -> !shownRows().isEmpty() && !shownRows().equals(before));
    Robot.settle();
    buildHeadless();
    List<List<String>> after = shownRows();
    List<String> lines = Files.readAllLines(headless.resolve("fit/numbers.csv"));
    assertEquals(lines.size() - 1, after.size());
    for (int row = 0; row < after.size(); row++) {
      String[] cells = lines.get(row + 1).split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        assertEquals(
            Double.parseDouble(cells[column]), Double.parseDouble(after.get(row).get(column)), 0.5);
      }
    }
    for (String file :
        List.of("fit/numbers.csv", "fit/f.csv", "fit/summary.csv", "cod/totals.csv")) {
      assertEquals(
          -1,
          Files.mismatch(headless.resolve(file), folder.resolve("results/cod").resolve(file)),
          file);
    }

    editAndSave(catches, "7016", "7O16");
    await("a marker in the data", () -> !errors(catches).isEmpty());
    Robot.settle();
    IMarker marker = errors(catches).get(0);
    assertEquals(4, marker.getAttribute(IMarker.LINE_NUMBER, 0));
    assertEquals("7O16", markedText(catches, marker));
    await(
        "the view to drop its numbers",
        () -> shownRows().isEmpty() && Robot.viewText().contains("is not a number"));

    editAndSave(catches, "7O16", "7016");
    await("the same table again", () -> errors(project).isEmpty() && shownRows().equals(after));
  }

  @Test
  void aFaultInTheSpecGetsAMarkerOnItsWord() throws Exception {
    editAndSave(spec, "oldest_fishing", "oldest_fishng");
    await("a marker in the spec", () -> !errors(spec).isEmpty());
    Robot.settle();
    IMarker marker = errors(spec).get(0);
    assertEquals("oldest_fishng", markedText(spec, marker));
    editAndSave(spec, "// ---- Data", "// ---- DATA");
    Robot.settle();
    assertEquals(List.of(marker), errors(spec), "the same marker, not a new one");
  }

  @Test
  void aFileSavedByAnotherProgramIsBuilt() throws Exception {
    List<List<String>> before = shownRows();
    Path file = folder.resolve("data/catch-at-age.csv");
    Files.writeString(file, Files.readString(file).replace("7016", "17016"));
    await("new numbers", () -> !shownRows().isEmpty() && !shownRows().equals(before));
    // Ten million more caught at age 3 in 1960 were 10 exp(M/2) million more on 1 January.
    assertEquals(
        10_000 * Math.exp(0.1),
        Double.parseDouble(shownRows().get(2).get(3)) - Double.parseDouble(before.get(2).get(3)),
        1);
  }

  private static String markedText(IFile file, IMarker marker) throws Exception {
    return Robot.document(Robot.open(file))
        .get()
        .substring(
            marker.getAttribute(IMarker.CHAR_START, 0), marker.getAttribute(IMarker.CHAR_END, 0));
  }

  /** Runs the command's own jars, in a process without OSGi. */
  private void buildHeadless() throws Exception {
    Path cli = ROOT.resolve("bundles/org.otolith.cli/target");
    Process command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                cli + "/*" + File.pathSeparator + cli + "/lib/*",
                "org.otolith.cli.internal.Main",
                "build",
                folder.resolve("cod.assess").toString(),
                "--out",
                headless.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, command.waitFor(), output);
  }
}
