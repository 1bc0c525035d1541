package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.ColumnTotal;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Sums and means over groups of rows. */
final class GroupTotals {
  private static final String COUNT = "count";

  /** What an empty cell does to a total. */
  private enum Missing {
    ERROR,
    SKIP
  }

  static final Declarations DECLARED = new Declarations();
  private static final List<Kind> KINDS =
      List.of(
          kind(ColumnTotal.SUM, "The columns to sum in each group."),
          kind(ColumnTotal.MEAN, "The columns to average in each group."),
          kind(ColumnTotal.MIN, "The columns whose minimum is wanted in each group."),
          kind(ColumnTotal.MAX, "The columns whose maximum is wanted in each group."));
  private static final Setting<Optional<ColumnName>> WEIGHTS =
      DECLARED.optional("weights", ColumnName.TYPE, "A column that the means are weighted by.");
  private static final Setting<Missing> MISSING =
      DECLARED.word("missing", Missing.ERROR, "What an empty cell does to a total.");

  /** One kind of total, with the setting that names its columns. */
  private record Kind(ColumnTotal total, Setting<Optional<List<ColumnName>>> setting) {
    List<ColumnName> columns(Settings step) {
      return step.get(setting).orElse(List.of());
    }
  }

  private GroupTotals() {}

  private static Kind kind(ColumnTotal total, String help) {
    SettingType<List<ColumnName>> columns = SettingTypes.some(ColumnName.TYPE);
    return new Kind(total, DECLARED.optional(Wording.word(total), columns, help));
  }

  static RecordTable apply(Settings step, RecordTable records, Problems problems) {
    Kind mean =
        KINDS.stream().filter(kind -> kind.total == ColumnTotal.MEAN).findAny().orElseThrow();
    if (step.get(WEIGHTS).isPresent() && mean.columns(step).isEmpty()) {
      throw new ProblemException(
          "unused-setting",
          step.place(WEIGHTS),
          "only a mean is weighted; add mean = ..., or remove weights");
    }
    List<String> totalled =
        KINDS.stream().flatMap(kind -> kind.columns(step).stream()).map(ColumnName::text).toList();
    if (totalled.isEmpty() && step.get(RecordGroups.BY).isEmpty()) {
      return records;
    }
    RecordGroups groups = RecordGroups.of(step, records, List.of(COUNT), problems);
    List<Column> columns = new ArrayList<>();
    for (ColumnSpec key : groups.keys()) {
      List<Cell> cells =
          groups.all().stream().map(group -> group.key().get(columns.size())).toList();
      columns.add(new Column(key.name(), Column.Role.KEY, key.unit(), cells));
    }
    boolean complete = step.get(MISSING) == Missing.ERROR;
    Optional<double[]> weights =
        step.get(WEIGHTS)
            .map(
                name ->
                    records.numbers(
                        records.column(name), Unit.NONE, Bounds.NOT_NEGATIVE, complete, problems));
    for (Kind kind : KINDS) {
      for (ColumnName name : kind.columns(step)) {
        Column column = records.column(name);
        double[] numbers = records.numbers(column, Unit.NONE, Bounds.ANY, complete, problems);
        boolean shared =
            Collections.frequency(totalled, name.text()) > 1
                || groups.names().contains(name.text())
                || name.text().equals(COUNT);
        String heading = name.text() + (shared ? "_" + kind.setting.name() : "");
        if (columns.stream().anyMatch(earlier -> earlier.name().equals(heading))) {
          throw new ProblemException(
              "given-twice", name.place(), "'%s' is named twice; remove one", name.text());
        }
        List<Cell> cells = new ArrayList<>();
        for (Group group : groups.all()) {
          double total =
              kind.equals(mean) && weights.isPresent()
                  ? ColumnTotal.weightedMean(group.rows(), numbers, weights.get())
                  : kind.total.of(group.rows(), numbers);
          cells.add(Cell.of(total));
        }
        columns.add(new Column(heading, Column.Role.VALUE, column.unit(), cells));
      }
    }
    List<Cell> counts = groups.all().stream().map(group -> Cell.of(group.size())).toList();
    columns.add(new Column(COUNT, Column.Role.VALUE, Unit.NONE, counts));
    return new RecordTable(records.name(), Table.of(columns), records.place());
  }
}
