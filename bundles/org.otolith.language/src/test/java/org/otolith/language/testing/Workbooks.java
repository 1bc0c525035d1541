package org.otolith.language.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks as raw XML, so that a test decides each stored type, formula and format. */
public final class Workbooks {
  public static final String DATE = " s='1'";
  public static final String PERCENT = " s='2'";
  public static final String PLUS = " s='3'";
  public static final String JAPANESE_DATE = " s='4'";
  public static final String THREE_DIGITS = " s='5'";
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String MAIN = " xmlns='" + SCHEMAS + "spreadsheetml/2006/main'";
  private static final String KINDS = SCHEMAS + "officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private Workbooks() {}

  public static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  public static String formatted(String format, double number) {
    return "<c" + format + "><v>" + number + "</v></c>";
  }

  public static String formula(String formula, String stored) {
    return "<c><f>" + formula + "</f>" + (stored.isEmpty() ? "" : "<v>" + stored + "</v>") + "</c>";
  }

  /** Each cell is a number, text, null for a blank, or the XML of a cell. */
  public static String row(int number, Object... cells) {
    StringBuilder row = new StringBuilder("<row r='" + number + "'>");
    for (int column = 0; column < cells.length; column++) {
      Object cell = cells[column];
      if (cell != null) {
        String xml =
            cell instanceof Number value
                ? formatted("", value.doubleValue())
                : cell.toString().startsWith("<c") ? cell.toString() : text(cell.toString());
        row.append("<c r='" + (char) ('A' + column) + number + "'" + xml.substring(2));
      }
    }
    return row + "</row>";
  }

  /** Takes the name and the rows of each sheet in turn. */
  public static Path write(Path file, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder links =
        new StringBuilder("<Relationship Id='s' Type='" + KINDS + "/styles' Target='styles.xml'/>");
    for (int i = 0; i < sheets.length; i += 2) {
      names.append("<sheet name='" + sheets[i] + "' sheetId='" + (i + 1) + "' r:id='r" + i + "'/>");
      links.append(
          "<Relationship Id='r"
              + i
              + "' Type='"
              + KINDS
              + "/worksheet' Target='worksheets/"
              + i
              + ".xml'/>");
      parts.put(
          "xl/worksheets/" + i + ".xml",
          "<worksheet" + MAIN + "><sheetData>" + sheets[i + 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types xmlns='"
            + SCHEMAS
            + "package/2006/content-types'>"
            + "<Override PartName='/xl/workbook.xml' ContentType='"
            + TYPE
            + "sheet.main+xml'/>"
            + "<Override PartName='/xl/styles.xml' ContentType='"
            + TYPE
            + "styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook" + MAIN + " xmlns:r='" + KINDS + "'><sheets>" + names + "</sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships xmlns='"
            + SCHEMAS
            + "package/2006/relationships'>"
            + links
            + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet"
            + MAIN
            + "><numFmts><numFmt numFmtId='164' formatCode='0&quot;+&quot;'/><numFmt numFmtId='165'"
            + " formatCode='000'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf"
            + " numFmtId='9'/><xf numFmtId='164'/><xf numFmtId='31'/><xf"
            + " numFmtId='165'/></cellXfs></styleSheet>");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }
}
