package org.otolith.engine.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.plan.CheckStatement;

/** Carries out one check. Every expected cell must exist and agree. */
public final class CheckComparison {
  private final LocatedValue actual;
  private final LocatedValue expected;
  private final CheckTolerance tolerance;
  private final Place place;
  private int compared;
  private int failed;
  private double worstGap = -1;
  private String worst = "";

  private CheckComparison(
      LocatedValue actual, LocatedValue expected, CheckTolerance tolerance, Place place) {
    this.actual = actual;
    this.expected = expected;
    this.tolerance = tolerance;
    this.place = place;
  }

  /**
   * Runs the check, and returns how close the agreement was in words.
   *
   * @throws ProblemException if the check fails
   */
  public static String run(CheckStatement check, ExpressionEvaluator evaluator, Problems problems) {
    DeferredFailures attempts = new DeferredFailures(problems);
    List<LocatedValue> sides = new ArrayList<>();
    List<CheckTolerance> tolerance = new ArrayList<>(List.of(CheckTolerance.EXACT));
    attempts.run(() -> sides.add(evaluator.evaluate(check.actual())));
    attempts.run(() -> sides.add(evaluator.evaluate(check.expected())));
    check
        .tolerance()
        .ifPresent(
            expr ->
                attempts.run(
                    () ->
                        tolerance.set(
                            0,
                            ValueType.of(CheckTolerance.TYPE)
                                .read(evaluator.evaluate(expr), "within"))));
    attempts.finish();
    CheckComparison comparison =
        new CheckComparison(sides.get(0), sides.get(1), tolerance.get(0), check.place());
    return sides.stream().anyMatch(side -> side.value() instanceof Value.Flag)
        ? comparison.flags()
        : comparison.tables();
  }

  private String flags() {
    stopIfPending();
    if (!actual.value().equals(expected.value())) {
      throw failure(
          "this is "
              + actual.value().describe()
              + ", but "
              + expected.value().describe()
              + " is expected");
    }
    return "it is " + actual.value().describe();
  }

  private String tables() {
    Table got = table(actual);
    Table wanted = table(expected);
    List<Column> columns =
        wanted.values().stream().filter(column -> got.key(column.name()).isEmpty()).toList();
    List<Column> partners =
        columns.stream().map(column -> partner(got, column, columns.size())).toList();
    stopIfPending();
    for (CheckRowMatcher.Pair pair : CheckRowMatcher.of(got, wanted, place)) {
      for (int i = 0; i < columns.size(); i++) {
        String where =
            Stream.of(columns.size() > 1 ? columns.get(i).name() : "", pair.where())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" at "));
        compare(
            partners.get(i),
            pair.actual(),
            columns.get(i),
            pair.expected(),
            where.isEmpty() ? "the value" : columns.size() > 1 ? where : "the value at " + where);
      }
    }
    if (compared == 0) {
      throw failure("there is no expected value to compare with");
    }
    if (failed > 0) {
      throw failure(
          (compared == 1 ? "" : failed + " of " + compared + " values disagree; at worst, ")
              + worst);
    }
    return Wording.count(compared, "value")
        + (compared == 1 ? " agrees" : " agree")
        + (worstGap > 0 ? " within " + tolerance.show(worstGap) : " exactly");
  }

  private static Table table(LocatedValue side) {
    return side.value() instanceof Value.Text text
        ? Table.of(
            List.of(
                new Column(
                    Column.VALUE, Column.Role.VALUE, Unit.NONE, List.of(Cell.of(text.text())))))
        : TableConversions.of(side);
  }

  private Column partner(Table got, Column wanted, int columns) {
    Column partner =
        columns == 1 && (got.values().size() == 1 || wanted.name().equals(Column.VALUE))
            ? got.onlyValues(actual.place())
            : got.column(wanted.name(), expected.place());
    if (!wanted.unit().convertsTo(partner.unit())) {
      throw expected.error(
          "wrong-unit",
          "this is %s, but what it is compared with is %s; give both a unit of one kind",
          wanted.unit().describe(),
          partner.unit().describe());
    }
    if (!tolerance.unit().convertsTo(commonUnit(partner, wanted))) {
      throw new ProblemException(
          "wrong-unit",
          place,
          "the tolerance is %s, but the values are each %s; change its unit",
          tolerance.unit().describe(),
          partner.unit().describe());
    }
    return partner;
  }

  /**
   * Returns the unit in which the two sides are compared. An expected number without a unit takes
   * the unit of the actual one, except that 50% equals 0.5.
   */
  private static Unit commonUnit(Column got, Column wanted) {
    return wanted.unit() == Unit.NONE && got.unit() != Unit.PERCENT ? got.unit() : wanted.unit();
  }

  private void compare(
      Column gotColumn, OptionalInt gotRow, Column wantedColumn, int wantedRow, String subject) {
    Cell wanted = wantedColumn.cell(wantedRow);
    if (wanted.isEmpty()) {
      return;
    }
    compared++;
    Cell got = gotRow.isPresent() ? gotColumn.cell(gotRow.getAsInt()) : Cell.EMPTY;
    if (!got.isNumber() || !wanted.isNumber()) {
      if (!got.written().equals(wanted.written())) {
        recordGap(
            Double.POSITIVE_INFINITY,
            subject
                + " is "
                + (got.isEmpty() ? "missing" : got.written())
                + ", but "
                + wanted.written()
                + " is expected");
        failed++;
      }
      return;
    }
    Unit unit = commonUnit(gotColumn, wantedColumn);
    // A plain 0.5 is 50%, whereas a plain number given as a weight is already in that unit.
    double x =
        (gotColumn.unit() == Unit.NONE && unit == Unit.PERCENT ? Unit.RATIO : gotColumn.unit())
            .convert(got.number(), unit);
    double y = wantedColumn.unit().convert(wanted.number(), unit);
    double gap = tolerance.gap(x, y, unit);
    // The slack allows for binary fractions, in which 0.15 - 0.14 is a little over 0.01.
    if (tolerance.gap(Math.max(0, Math.abs(x - y) - 2 * Math.ulp(y)) + y, y, unit)
        > tolerance.size()) {
      failed++;
    }
    int digits = Math.abs(x - y) < 1e-6 * Math.abs(y) ? 16 : 8;
    recordGap(
        gap,
        subject
            + " is "
            + unit.after(NumberText.rounded(x, digits))
            + ", but "
            + unit.after(NumberText.rounded(y, digits))
            + " is expected: a difference of "
            + tolerance.show(gap));
  }

  private void recordGap(double gap, String words) {
    if (gap > worstGap) {
      worstGap = gap;
      worst = words;
    }
  }

  private void stopIfPending() {
    if (TableConversions.isPending(actual.value())
        || TableConversions.isPending(expected.value())) {
      throw new ValueUnavailableException();
    }
  }

  private ProblemException failure(String what) {
    return new ProblemException(
        "check-failed",
        place,
        "check failed: %s; find out what changed, or correct the check",
        what);
  }
}
