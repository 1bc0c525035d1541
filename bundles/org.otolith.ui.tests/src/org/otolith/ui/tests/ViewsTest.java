package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.ui.tests.Robot.await;
import static org.otolith.ui.tests.Robot.choose;
import static org.otolith.ui.tests.Robot.editAndSave;
import static org.otolith.ui.tests.Robot.rows;
import static org.otolith.ui.tests.Robot.shownRows;
import static org.otolith.ui.tests.Robot.viewText;

import java.nio.file.Files;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;

class ViewsTest extends CodExample {
  private static Canvas figure() {
    return Robot.shown(Canvas.class)
        .filter(
            canvas ->
                canvas.getMenu() != null
                    && canvas.getClass() == Canvas.class
                    && canvas.getParent().getClass().getSimpleName().equals("FigureCard"))
        .findFirst()
        .orElseThrow();
  }

  private static String valuesAt(double across) {
    Robot.mouse(figure(), SWT.MouseMove, (int) (figure().getSize().x * across), 80);
    return figure().getToolTipText();
  }

  @Test
  void resultsFollowTheCursorAndKeepTheirPlace() throws Exception {
    choose("Table: Summary");
    cursorAt("equation = exact");
    await("the step under the cursor", () -> viewText().contains("exact VPA"));
    Table table = Robot.table("fbar").orElseThrow();
    table.getColumn(3).notifyListeners(SWT.Selection, new Event());
    table.getColumn(3).notifyListeners(SWT.Selection, new Event());
    assertEquals("1973", shownRows().get(0).get(0));
    List<List<String>> before = shownRows();
    editAndSave(spec, "= 0.2 ", "= 0.21");
    await("new numbers", () -> !shownRows().equals(before));
    assertTrue(viewText().contains("exact VPA"));
    assertEquals("1973", shownRows().get(0).get(0));
  }

  @Test
  void aTableIsShadedShowsACohortAndCopiesWithHeaders() throws Exception {
    choose("Table: Numbers at age");
    Table table = Robot.table("year").orElseThrow();
    // 1966 has the most recruits and 1961 the fewest.
    assertNotEquals(table.getItem(8).getBackground(1), table.getItem(3).getBackground(1));
    await(
        "a cohort",
        () -> {
          Robot.onCell(table, SWT.MouseMove, 2, 3);
          return "Year class 1957".equals(table.getToolTipText());
        });
    assertEquals(table.getItem(2).getBackground(3), table.getItem(0).getBackground(1));
    assertNotEquals(table.getItem(2).getBackground(3), table.getItem(1).getBackground(1));
    Robot.menu(table, "Copy with Headers");
    Clipboard clipboard = new Clipboard(table.getDisplay());
    assertEquals(
        Files.readAllLines(folder.resolve("results/cod/fit/numbers.csv")),
        ((String) clipboard.getContents(TextTransfer.getInstance()))
            .replace(',', '.')
            .replace('\t', ',')
            .lines()
            .toList());
    clipboard.dispose();
  }

  @Test
  void aFigureGivesItsValuesAndZooms() throws Exception {
    choose("Figure: Recruitment");
    await("values", () -> valuesAt(0.93).matches("(?s)Year 197[34]\nAssumed: 85000 thousands"));
    Robot.mouse(figure(), SWT.MouseDown, figure().getSize().x / 4, 80);
    Robot.mouse(figure(), SWT.MouseUp, figure().getSize().x / 2, 80);
    assertTrue(
        viewText().contains("(zoomed)") && valuesAt(0.93).startsWith("Year 196"), valuesAt(0.93));
    Robot.menu(figure(), "Zoom Out");
    assertTrue(valuesAt(0.93).startsWith("Year 197"));
  }

  @Test
  void aSaveShowsWhatChangedAgainstThePreviousOrThePinnedRun() throws Exception {
    Robot.page().showView("org.otolith.ui.changes");
    choose("Figure: Recruitment");
    editAndSave(spec, "1974 = 85", "1974 = 170");
    await(
        "the change",
        () ->
            rows("Before")
                .contains(List.of("fit", "Recruits 1974", "85 million", "170 million", "+100%")));
    assertTrue(viewText().contains("Recruits 1974 170 million (+100%)"));
    await("the earlier curve", () -> valuesAt(0.95).contains("Previous run: 85000 thousands"));
    Button pin = Robot.button(Robot.page().getWorkbenchWindow().getShell(), "Pin as baseline");
    pin.setSelection(true);
    pin.notifyListeners(SWT.Selection, new Event());
    editAndSave(spec, "1974 = 170", "1974 = 100");
    Robot.settle();
    editAndSave(spec, "1974 = 100", "1974 = 17");
    await(
        "the change from the pinned run",
        () ->
            rows("Before")
                .contains(List.of("fit", "Recruits 1974", "170 million", "17 million", "-90%")));
  }

  @Test
  void dataAreShownAsUnderstoodAndACellLeadsToItsLine() throws Exception {
    Robot.page().showView("org.otolith.ui.data");
    editAndSave(catches, "year,", "Catch at age\r\nyear,");
    choose("catches");
    await(
        "the note on the title",
        () ->
            rows("Kind").stream()
                .anyMatch(
                    row ->
                        row.get(0).equals("catch-at-age.csv:1") && row.get(2).contains("title")));
    assertEquals(List.of("1960", "0", "0", "7016"), shownRows().get(2).subList(0, 4));
    await(
        "the cell",
        () -> {
          Robot.onCell(Robot.table("year").orElseThrow(), SWT.MouseDoubleClick, 2, 3);
          return selection().equals("catch-at-age.csv:5 7016");
        });
  }

  @Test
  void stepsShowWhatFeedsThemAndWhatRan() throws Exception {
    Robot.page().showView("org.otolith.ui.steps");
    editAndSave(spec, "{ equation = exact }", "{ equation = exact  fishing = mid_year }");
    Robot.settle();
    assertEquals(
        List.of("cod (stock)", "catches, weights", "fit, gulland"),
        rows("Fed by").get(0).subList(0, 3));
    assertEquals("cached", rows("Fed by").get(1).get(3));
    assertTrue(rows("Fed by").get(2).get(3).endsWith(" ms"));
  }
}
