package org.otolith.api.result;

import java.util.List;
import java.util.Map;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/**
 * An advice sheet is the one page that a manager reads. It shows those figures of its result that
 * are declared to be on the sheet.
 *
 * @param statement the advice in one sentence, which may be empty
 */
public record AdviceSheet(
    String heading, String statement, List<Status> status, List<Listing> listings) {
  /** A status sets the latest estimates of one quantity against its reference points. */
  public record Status(
      String quantity, Span years, Unit unit, List<Double> estimates, List<Standing> standings) {}

  /** A standing has one reference point, and says how each estimate stands to it. */
  public record Standing(String point, double value, List<Verdict> verdicts) {}

  /** A verdict is a word such as "above", and says whether that is as it should be. */
  public record Verdict(String word, boolean within) {}

  /**
   * A listing shows one of the result's tables on the sheet.
   *
   * @param headings the heading of each column that is shown, by the column's name
   * @param chosen the key of a row that stands out, which may be empty
   */
  public record Listing(TableSpec table, Map<String, String> headings, String chosen) {}
}
