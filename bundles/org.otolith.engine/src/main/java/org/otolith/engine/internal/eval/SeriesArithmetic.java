package org.otolith.engine.internal.eval;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.plan.Operator;

/**
 * Works on numbers and series cell by cell. Series are aligned by key, and missing stays missing.
 */
final class SeriesArithmetic {
  private SeriesArithmetic() {}

  static Value map(
      LocatedValue operand, Unit taken, Unit result, DoubleUnaryOperator function, Place place) {
    Table table = TableConversions.of(operand);
    Column values = table.onlyValues(operand.place());
    return result(
        table,
        result,
        row -> {
          double x = values.unit().convert(values.cell(row).numberOrEmpty(operand.place()), taken);
          return Double.isNaN(x) ? x : finite(function.applyAsDouble(x), table, row, place);
        },
        TableConversions.isPending(operand.value()));
  }

  static Value join(
      Operator operator,
      LocatedValue left,
      LocatedValue right,
      DoubleBinaryOperator function,
      Place place) {
    Table a = TableConversions.of(left);
    Table b = TableConversions.of(right);
    Column x = a.onlyValues(left.place());
    Column y = b.onlyValues(right.place());
    UnitArithmetic rule =
        UnitArithmetic.of(
            operator,
            UnitArithmetic.Operand.of(left.value(), x.unit()),
            UnitArithmetic.Operand.of(right.value(), y.unit()),
            place);
    boolean leftLeads =
        a.keys().size() == b.keys().size()
            ? a.rowCount() >= b.rowCount()
            : a.keys().size() > b.keys().size();
    Table lead = leftLeads ? a : b;
    boolean pending =
        TableConversions.isPending(left.value()) || TableConversions.isPending(right.value());
    int[] matchingRows = pending ? new int[0] : align(lead, leftLeads ? b : a, place);
    return result(
        lead,
        rule.result(),
        row -> {
          double first =
              x.unit()
                  .convert(
                      x.cell(leftLeads ? row : matchingRows[row]).numberOrEmpty(left.place()),
                      rule.left());
          double second =
              y.unit()
                  .convert(
                      y.cell(leftLeads ? matchingRows[row] : row).numberOrEmpty(right.place()),
                      rule.right());
          return Double.isNaN(first) || Double.isNaN(second)
              ? Double.NaN
              : finite(function.applyAsDouble(first, second), lead, row, place);
        },
        pending);
  }

  /** Returns the matching row of the other table for each row of the leading table. */
  private static int[] align(Table lead, Table follower, Place place) {
    int[] rows = new int[lead.rowCount()];
    if (follower.keys().isEmpty()) {
      if (follower.rowCount() > 1
          && (follower.rowCount() != lead.rowCount() || lead.keys().size() > 1)) {
        throw new ProblemException(
            "not-aligned",
            place,
            "these have %s and %s values, and no key to align them by; give both by age or by year",
            lead.rowCount(),
            follower.rowCount());
      }
      Arrays.setAll(rows, row -> follower.rowCount() == 1 ? 0 : row);
      return rows;
    }
    List<Column> keys =
        follower.keys().stream()
            .map(
                key ->
                    lead.key(key.name())
                        .orElseThrow(
                            () ->
                                new ProblemException(
                                    "not-aligned",
                                    place,
                                    "one side is by %s and the other is not; pick one %s, as in"
                                        + " x[%s = ...]",
                                    key.name(),
                                    key.name(),
                                    key.name())))
            .toList();
    RowIndex index = new RowIndex(follower, NameColumns.matching(follower.keys(), keys), place);
    List<Column> leadKeys = NameColumns.matching(keys, follower.keys());
    Set<Integer> used = new HashSet<>();
    for (int row = 0; row < rows.length; row++) {
      int at = row;
      rows[row] =
          index.find(RowIndex.keyOf(leadKeys, row)).orElseThrow(() -> unmatched(lead, at, place));
      used.add(rows[row]);
    }
    for (int row = 0; row < follower.rowCount(); row++) {
      if (!used.contains(row)) {
        throw unmatched(follower, row, place);
      }
    }
    return rows;
  }

  private static ProblemException unmatched(Table table, int row, Place place) {
    return new ProblemException(
        "not-aligned",
        place,
        "these do not line up: only one side has %s; filter both to what they share, as in x[year ="
            + " 1990..2000]",
        table.describeRow(row));
  }

  static double finite(double number, Table table, int row, Place place) {
    if (!Double.isFinite(number)) {
      throw new ProblemException(
          "not-finite",
          place,
          "this has no finite value%s; look for a division by 0, an overflow, or a logarithm or"
              + " root of a number that is too small",
          table.keys().isEmpty() ? "" : " at " + table.describeRow(row));
    }
    return number;
  }

  /**
   * Builds the result of an operation. Its cells keep the places of the leading operand, so that a
   * later fault still points into the data.
   */
  private static Value result(Table lead, Unit unit, IntToDoubleFunction number, boolean pending) {
    Column values = lead.values().get(0).in(unit);
    if (pending) {
      return new Value.Pending(lead.series(values).rows(row -> false));
    }
    if (lead.rowCount() == 1
        && lead.columns().size() == 1
        && !Double.isNaN(number.applyAsDouble(0))) {
      return new Value.Quantity(number.applyAsDouble(0), unit);
    }
    List<Cell> cells =
        IntStream.range(0, lead.rowCount())
            .mapToObj(row -> Cell.of(number.applyAsDouble(row)).at(values.cell(row).place()))
            .toList();
    return new Value.Data(lead.series(values.holding(cells)));
  }
}
