package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.otolith.ui.tests.Robot.await;
import static org.otolith.ui.tests.Robot.choose;
import static org.otolith.ui.tests.Robot.viewText;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.widgets.Display;
import org.junit.jupiter.api.Test;

/**
 * Times saves of the North Sea plaice spec in the workbench, and watches the heap. No test runs it.
 */
class SaveBenchmark extends CodExample {
  private static final int WARM_UP = 30;
  private static final int SAVES = 500;

  @Test
  void measure() throws Exception {
    Path shared = ROOT.resolveSibling("shared");
    assumeTrue(Files.isDirectory(shared), "the outside data sets are absent");
    // Without its check, which any changed setting would fail.
    IFile plaice =
        add(
            "plaice.assess",
            Files.readString(shared.resolve("specs/plaice.assess"))
                .replace("\"../", "\"" + shared + "/")
                .replaceAll("(?m)^check .*", ""));
    editor = Robot.open(plaice);
    await("the first fit", () -> viewText().contains("SSB 2017 756 kt"));
    choose("Standard graphs");
    List<Double> milliseconds = new ArrayList<>();
    String value = "= 2 ";
    for (int save = 1; save <= WARM_UP + SAVES; save++) {
      // Never seen before, so never cached; and far from the last, so that the headline moves.
      String next = "= " + (save % 2 == 0 ? 2 : 0) + "." + (5000 + save) + " ";
      type("f_shrink_se       " + value, "f_shrink_se       " + next);
      value = next;
      String before = headline();
      long start = System.nanoTime();
      Robot.page().saveEditor(editor, false);
      await("new results", () -> !headline().equals(before));
      Display.getCurrent().getShells()[0].update();
      milliseconds.add((System.nanoTime() - start) / 1e6);
      Robot.settle();
      if (save >= WARM_UP && (save - WARM_UP) % 100 == 0) {
        System.gc();
        System.out.printf(
            Locale.ROOT,
            "benchmark: heap after %d saves: %.1f MB%n",
            save - WARM_UP,
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
      }
    }
    List<Double> warm = milliseconds.stream().skip(WARM_UP).sorted().toList();
    System.out.printf(
        Locale.ROOT,
        "benchmark: save to new results: median %.0f ms, 95%% %.0f ms, most %.0f ms%n",
        warm.get(SAVES / 2),
        warm.get(SAVES * 95 / 100),
        warm.get(SAVES - 1));
  }

  private static String headline() {
    return viewText()
        .lines()
        .filter(line -> line.contains("SSB 2017"))
        .findFirst()
        .orElse("")
        .replaceAll(" \\(.*?\\)", "");
  }
}
