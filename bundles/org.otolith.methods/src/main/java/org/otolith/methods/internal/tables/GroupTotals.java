package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Declarable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Sums and means over groups of rows. */
final class GroupTotals {
  /** What an empty cell does to a total. */
  private enum Missing {
    ERROR,
    SKIP
  }

  /** One kind of total. */
  private record Kind(
      Setting<Optional<List<ColumnName>>> setting, ToDoubleFunction<DoubleSummaryStatistics> of) {
    Kind(String name, String help, ToDoubleFunction<DoubleSummaryStatistics> of) {
      this(Setting.optional(name, SettingTypes.some(ColumnName.TYPE), help), of);
    }
  }

  private static final Kind MEAN =
      new Kind("mean", "Those to average.", DoubleSummaryStatistics::getAverage);
  private static final List<Kind> KINDS =
      List.of(
          new Kind("sum", "The columns to sum in each group.", DoubleSummaryStatistics::getSum),
          MEAN,
          new Kind("min", "Those whose least is wanted.", DoubleSummaryStatistics::getMin),
          new Kind("max", "Those whose most is.", DoubleSummaryStatistics::getMax));
  static final Declarations DECLARED =
      new Declarations(KINDS.stream().map(kind -> kind.setting).toArray(Declarable[]::new));

  private static final Setting<Optional<ColumnName>> WEIGHTS =
      DECLARED.optional("weights", ColumnName.TYPE, "A column that the means are weighted by.");
  private static final Setting<Missing> MISSING =
      DECLARED.word("missing", Missing.ERROR, "What an empty cell does to a total.");
  private static final String COUNT = "count";

  private GroupTotals() {}

  private static List<ColumnName> named(Settings step, Kind kind) {
    return step.get(kind.setting).orElse(List.of());
  }

  static RecordTable apply(Settings step, RecordTable records, Problems problems) {
    if (step.get(WEIGHTS).isPresent() && named(step, MEAN).isEmpty()) {
      throw new ProblemException(
          "unused-setting",
          step.place(WEIGHTS),
          "only a mean is weighted; add mean = ..., or remove weights");
    }
    List<String> totalled =
        KINDS.stream().flatMap(kind -> named(step, kind).stream()).map(ColumnName::text).toList();
    if (totalled.isEmpty() && step.get(RecordGroups.BY).isEmpty()) {
      return records;
    }
    RecordGroups groups = RecordGroups.of(step, records, List.of(COUNT), problems);
    List<Column> keys =
        IntStream.range(0, groups.keys().size())
            .mapToObj(
                i ->
                    new Column(
                        groups.keys().get(i).name(),
                        Column.Role.KEY,
                        groups.keys().get(i).unit(),
                        groups.all().stream().map(group -> group.key().get(i)).toList()))
            .toList();
    List<Column> columns = new ArrayList<>(keys);
    boolean complete = step.get(MISSING) == Missing.ERROR;
    Optional<double[]> weights =
        step.get(WEIGHTS)
            .map(
                name ->
                    records.numbers(
                        records.column(name), Unit.NONE, Bounds.NOT_NEGATIVE, complete, problems));
    for (Kind kind : KINDS) {
      for (ColumnName name : named(step, kind)) {
        Column column = records.column(name);
        double[] numbers = records.numbers(column, Unit.NONE, Bounds.ANY, complete, problems);
        boolean shared =
            Collections.frequency(totalled, name.text()) > 1
                || keys.stream().anyMatch(key -> key.name().equals(name.text()))
                || name.text().equals(COUNT);
        String heading = name.text() + (shared ? "_" + kind.setting.name() : "");
        if (columns.stream().anyMatch(other -> other.name().equals(heading))) {
          throw new ProblemException(
              "given-twice", name.place(), "'%s' is named twice; remove one", name.text());
        }
        columns.add(
            new Column(
                heading,
                Column.Role.VALUE,
                column.unit(),
                groups.all().stream()
                    .map(
                        group ->
                            Cell.of(
                                total(
                                    kind,
                                    group,
                                    numbers,
                                    weights.filter(any -> kind.equals(MEAN)))))
                    .toList()));
      }
    }
    columns.add(
        new Column(
            COUNT,
            Column.Role.VALUE,
            Unit.NONE,
            groups.all().stream().map(group -> Cell.of(group.size())).toList()));
    return new RecordTable(records.name(), Table.of(columns), records.place());
  }

  /** NaN where nothing is left to total. */
  private static double total(
      Kind kind, RecordGroups.Group group, double[] numbers, Optional<double[]> weights) {
    int[] rows =
        group
            .rows()
            .filter(row -> !Double.isNaN(numbers[row] + weights.map(all -> all[row]).orElse(0.0)))
            .toArray();
    if (rows.length == 0) {
      return Double.NaN;
    }
    return weights
        .map(
            all ->
                Arrays.stream(rows).mapToDouble(row -> all[row] * numbers[row]).sum()
                    / Arrays.stream(rows).mapToDouble(row -> all[row]).sum())
        .orElseGet(
            () ->
                kind.of.applyAsDouble(
                    Arrays.stream(rows).mapToDouble(row -> numbers[row]).summaryStatistics()));
  }
}
