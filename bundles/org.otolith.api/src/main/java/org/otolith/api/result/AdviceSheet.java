package org.otolith.api.result;

import java.util.List;
import java.util.Map;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/**
 * The one page that a manager reads. Its figures are those of its result that are on the sheet.
 *
 * @param statement the advice in a sentence; may be empty
 */
public record AdviceSheet(
    String heading, String statement, List<Status> status, List<Listing> listings) {
  /** The latest estimates of one quantity, against its reference points. */
  public record Status(
      String quantity, Span years, Unit unit, List<Double> estimates, List<Standing> standings) {}

  /** One reference point, and how each estimate stands to it. */
  public record Standing(String point, double value, List<Verdict> verdicts) {}

  /** Such as "above", and whether that is as it should be. */
  public record Verdict(String word, boolean within) {}

  /**
   * One of the result's tables.
   *
   * @param headings for the columns that are shown, by their names
   * @param chosen the key of a row that stands out; may be empty
   */
  public record Listing(TableSpec table, Map<String, String> headings, String chosen) {}
}
