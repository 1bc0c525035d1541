package org.otolith.data.internal.layout;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;

/**
 * Checks the totals in a file. They are not read as data, but show whether the data were copied
 * whole.
 */
record TotalsCheck(TableBody body, NumberStyle style, Problems problems) {
  /**
   * Checks a row of totals.
   *
   * @param values the cells of each column of values, by its position
   */
  void checkRow(RawRow totals, Map<Integer, List<Cell>> values) {
    RepeatedProblems wrong = new RepeatedProblems();
    boolean right = true;
    for (Map.Entry<Integer, List<Cell>> column : values.entrySet()) {
      right &=
          agrees(
              totals.field(body.header().get(column.getKey()).column()),
              column.getValue(),
              "column",
              wrong);
    }
    finish(totals.place(), "row", right, wrong);
  }

  void checkColumn(int totals, List<List<Cell>> values) {
    RepeatedProblems wrong = new RepeatedProblems();
    boolean right = true;
    for (int row = 0; row < body.rows().size(); row++) {
      int at = row;
      right &=
          agrees(
              body.field(row, totals),
              values.stream().map(column -> column.get(at)).toList(),
              "row",
              wrong);
    }
    finish(body.header().get(totals).place(), "column", right, wrong);
  }

  private void finish(Place place, String kind, boolean right, RepeatedProblems wrong) {
    wrong.report(problems);
    if (right) {
      problems.note(
          "totals-left-out",
          place,
          "this %s of totals agrees with the data, and is left out",
          kind);
    }
  }

  private boolean agrees(RawField total, List<Cell> parts, String kind, RepeatedProblems wrong) {
    double given = style.parse(total);
    double sum = parts.stream().filter(Cell::isNumber).mapToDouble(Cell::number).sum();
    // Each part and the total may have been rounded to the last digit shown.
    if (Double.isNaN(given)
        || Math.abs(sum - given)
            <= 0.5 * (parts.size() + 1) * lastDigit(given, parts) + 1e-12 * Math.abs(sum)) {
      return true;
    }
    wrong.add(
        () ->
            Problem.warning(
                "wrong-total",
                total.place(),
                "this total is %s, but its %s adds up to %s; the total is left out, so correct the"
                    + " data if it is right, and otherwise correct or remove it",
                total.text(),
                kind,
                NumberText.rounded(sum, 10)));
    return false;
  }

  private static double lastDigit(double total, List<Cell> parts) {
    int decimals =
        parts.stream()
            .filter(Cell::isNumber)
            .mapToInt(cell -> decimals(cell.number()))
            .max()
            .orElse(0);
    return Math.max(Math.pow(10, -decimals), Math.pow(10, -decimals(total)) / (parts.size() + 1));
  }

  private static int decimals(double number) {
    return Math.max(0, BigDecimal.valueOf(number).stripTrailingZeros().scale());
  }
}
