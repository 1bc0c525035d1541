package org.otolith.methods.internal.observations.ogive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.biology.ProportionCount;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.RecordTable;

/**
 * A count for each row of a table, whose columns give the groups and the factors.
 *
 * @param counted false if the rows are proportions, and not counts of fish
 */
record ProportionCounts(
    RecordTable records,
    OgiveAxis along,
    List<ProportionCount> rows,
    boolean counted,
    List<String> remarks) {
  static final Declarations DECLARED = new Declarations();
  static final Setting<ColumnName> AGE = RecordTable.column(DECLARED, "age", "The column of ages.");
  static final Setting<ColumnName> LENGTH = DECLARED.add(FishColumns.LENGTH);
  static final Setting<Optional<ColumnName>> EXAMINED =
      DECLARED.optional(
          "examined",
          ColumnName.TYPE,
          "one of that name, if any",
          "Or the column with the number of both kinds. Without either, each row is one fish.");

  /** Reads counts of two kinds of fish, such as the mature and the immature. */
  static ProportionCounts read(
      Settings step,
      RecordTable records,
      OgiveAxis along,
      Setting<ColumnName> kind,
      Setting<Optional<ColumnName>> otherKind,
      Problems problems) {
    if (step.get(otherKind).isPresent() && step.get(EXAMINED).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(EXAMINED),
          "'%s' already gives the number examined; remove one",
          otherKind.name());
    }
    Optional<Column> examined = step.get(EXAMINED).map(records::column);
    Optional<Column> others = step.get(otherKind).map(records::column);
    if (others.isEmpty() && examined.isEmpty()) {
      others = records.find(otherKind.name());
    }
    Optional<Column> rest = others.or(() -> examined).or(() -> records.find(EXAMINED.name()));
    Column ofKind = records.column(step.get(kind));
    Column axis = records.column(step.get(along == OgiveAxis.AGE ? AGE : LENGTH));
    Bounds range = Bounds.between(0, along == OgiveAxis.AGE ? 999 : 9999);
    double[] x = records.numbers(axis, along.unit, range, false, problems);
    String single =
        "that is 0 or 1 unless a column of " + otherKind.name() + " or examined fish is named";
    Bounds bounds =
        rest.isPresent() ? Bounds.NOT_NEGATIVE : new Bounds(fish -> fish == 0 || fish == 1, single);
    double[] part = records.numbers(ofKind, bounds, problems);
    Optional<double[]> more =
        rest.map(column -> records.numbers(column, Bounds.NOT_NEGATIVE, problems));
    List<ProportionCount> rows = new ArrayList<>();
    List<Problem> faults = new ArrayList<>();
    for (int row = 0; row < x.length; row++) {
      double fish = more.isEmpty() ? 1 : more.get()[row] + (others.isPresent() ? part[row] : 0);
      if (part[row] > fish) {
        faults.add(
            Problem.error(
                "inconsistent-values",
                records.placeOf(ofKind, row),
                "%s are %s of %s examined; correct one",
                NumberText.exact(part[row]),
                kind.name(),
                NumberText.exact(fish)));
      }
      rows.add(
          Double.isNaN(x[row])
              ? ProportionCount.NOTHING
              : new ProportionCount(x[row], fish, fish, part[row]));
    }
    problems.addFolded(faults);
    problems.stopOnErrors();
    int[] lacking = records.rowsWhere(row -> Double.isNaN(x[row]));
    if (lacking.length > 0) {
      problems.add(records.leftOut(axis, lacking, "those fish are left out"));
    }
    String end = " is taken at its first " + along.word() + ".";
    List<String> remarks =
        axis.cells().stream()
            .filter(Cell::isPlusGroup)
            .limit(1)
            .map(cell -> "The plus group " + cell.written() + end)
            .toList();
    return new ProportionCounts(records, along, rows, true, remarks);
  }
}
