package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.ui.tests.Robot.await;
import static org.otolith.ui.tests.Robot.editAndSave;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class DataFaultsTest extends CodExample {
  private static List<String> marks(IFile file, int severity) throws Exception {
    return Arrays.stream(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO))
        .filter(marker -> marker.getAttribute(IMarker.SEVERITY, -1) == severity)
        .map(
            marker ->
                marker.getAttribute(IMarker.LINE_NUMBER, 0)
                    + " "
                    + marker.getAttribute(IMarker.MESSAGE, ""))
        .sorted()
        .toList();
  }

  private static byte[] workbook(String second) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Catch");
      sheet.value(0, 0, "year");
      sheet.value(0, 1, 1);
      sheet.value(0, 2, 2);
      sheet.value(1, 0, 1990);
      sheet.value(1, 1, 100);
      sheet.value(1, 2, second);
    }
    return bytes.toByteArray();
  }

  @Test
  void everyFaultOfEachFileIsMarkedAtOnce() throws Exception {
    IFile table = add("c.csv", "year,1,2\n1990,1O,2\n1991,3\n1992,4,5\n1992,6,7\n");
    IFile lowestoft = add("cn.dat", "title\n1 2\n1990 1991\n1 2\n1\n1 2\n3 4\n5 6\n");
    add("more.assess", "data a = csv('c.csv')\ndata b = lowestoft('cn.dat')\n");
    await("three errors", () -> Robot.errors(table).size() == 3);
    assertEquals(
        List.of('2', '3', '5'),
        marks(table, IMarker.SEVERITY_ERROR).stream().map(mark -> mark.charAt(0)).toList());
    assertTrue(marks(lowestoft, IMarker.SEVERITY_WARNING).get(0).matches("8 .*header on line 3.*"));
  }

  @Test
  void aWorkbookIsMarkedAtItsCellAndReadAgainWhenSaved() throws Exception {
    IFile book = project.getFile("book.xlsx");
    book.create(workbook("5O"), IResource.FORCE, null);
    add("more.assess", "stock s { catch_numbers = xlsx('book.xlsx') }");
    await("an error", () -> Robot.errors(book).size() == 1);
    assertTrue(marks(book, IMarker.SEVERITY_ERROR).get(0).startsWith("2 Catch!C2: "));
    assertEquals("org.otolith.ui.workbook", IDE.getEditorDescriptor(book, true, false).getId());
    book.setContents(workbook("50"), IResource.FORCE, null);
    Path result = folder.resolve("results/more/s/catch_numbers.csv");
    await("the result", () -> Files.exists(result) && Robot.errors(book).isEmpty());
    assertEquals("year,1,2\n1990,100,50\n", Files.readString(result));
  }

  @Test
  void anAcknowledgedWarningBecomesANote() throws Exception {
    IFile table = add("c.csv", "year,1,2\n1990,10,20\n1991,14,17\n1992,14,17\n");
    IFile more = add("more.assess", "stock s { catch_numbers = csv('c.csv') }");
    await("a warning", () -> marks(table, IMarker.SEVERITY_WARNING).size() == 1);
    editAndSave(more, "}", "} acknowledge 'is the same' because 'not sampled'");
    await(
        "a note",
        () ->
            marks(table, IMarker.SEVERITY_WARNING).isEmpty()
                && marks(table, IMarker.SEVERITY_INFO).size() == 1);
    assertTrue(marks(table, IMarker.SEVERITY_INFO).get(0).endsWith("(acknowledged: not sampled)"));
  }
}
