package org.otolith.report.internal.html;

import java.util.List;
import org.otolith.report.internal.display.RoundedTable;

/** What the report's template is filled from. The template reads these records by reflection. */
public record ReportPageModel(
    String title,
    String spec,
    String version,
    String style,
    boolean failed,
    String tally,
    List<String> caveats,
    List<Sheet> front,
    List<Section> lead,
    List<Section> steps,
    List<CheckRow> checks,
    List<ProblemRow> problems,
    List<ProblemRow> acknowledged,
    List<ProblemRow> notes,
    List<Pair> data,
    List<PluginRow> plugins,
    List<Pair> inputs,
    List<Pair> sources) {

  /**
   * One step.
   *
   * @param tone "good", "doubtful" or "bad"
   * @param leads whether its key figures stand in the summary, and not in its own section
   */
  public record Section(
      String name,
      String method,
      String purpose,
      String status,
      String tone,
      String caveat,
      boolean leads,
      List<Pair> headline,
      List<String> remarks,
      List<ProblemRow> problems,
      List<SettingRow> settings,
      List<Pair> values,
      List<Sheet> sheets,
      List<Picture> keyFigures,
      List<Picture> figures,
      List<Listing> tables,
      List<Pair> files,
      List<String> citations) {}

  /** The advice sheet of one step. */
  public record Sheet(
      String step,
      String heading,
      String statement,
      String caveat,
      List<Picture> figures,
      List<Grid> status,
      List<Grid> listings) {}

  /** A small table on a sheet. */
  public record Grid(String title, List<RoundedTable.Heading> headings, List<GridRow> rows) {}

  /** Its cells are labelled by their style. */
  public record GridRow(boolean chosen, List<Pair> cells) {}

  /** One setting. A long one gets a line to itself. */
  public record SettingRow(String name, String text, boolean written, boolean wide) {}

  /** One figure, drawn. */
  public record Picture(String title, String caption, boolean wide, String svg) {}

  /** One table, and the file that has it in full. */
  public record Listing(RoundedTable table, String file, boolean open) {}

  /** One plug-in, with the file name and hash of its jar and of each library. */
  public record PluginRow(String name, String version, String methods, List<Pair> jars) {}

  /** One check. */
  public record CheckRow(String text, String status, String tone, String detail) {}

  /** One problem, and the reason for which it is acknowledged, if it is. */
  public record ProblemRow(
      String severity, String code, String where, String message, String reason) {}

  /** A label and what it labels. */
  public record Pair(String label, String text) {}
}
