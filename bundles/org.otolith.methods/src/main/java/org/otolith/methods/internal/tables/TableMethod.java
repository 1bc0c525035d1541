package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Simple work on a table, so that it needs no script. */
public final class TableMethod extends Method {
  private static final Setting<RecordTable> FROM =
      Setting.required("from", RecordTable.TYPE, "Any table or series.");
  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<List<ColumnName>>> LAG =
      DECLARED.optional(
          "lag",
          SettingTypes.some(ColumnName.TYPE),
          "Columns whose earlier values are wanted, as catch_lag1 and so on.");
  private static final Setting<Span> LAG_YEARS =
      DECLARED.number(
          "lag_years", SettingTypes.RANGE, 1, "By how many years the columns of lag are lagged.");
  private static final TableSpec ROWS =
      DECLARED.openTable(
          "rows",
          "Rows",
          "All columns, or with groups their keys, their totals and their count of rows.",
          ColumnSpec.value("count"));
  private static final FigureSpec FIGURE = DECLARED.figure("plot", "Plot", "Of the rows.");

  public TableMethod() {
    super(
        "table",
        "Joins tables, derives columns, totals groups, lags and plots.",
        FROM,
        TableJoins.DECLARED,
        DerivedColumns.SETTING,
        RecordGroups.BY,
        GroupTotals.DECLARED,
        DECLARED,
        TablePlots.BLOCK);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    RecordTable joined = TableJoins.apply(settings, settings.get(FROM), problems);
    DerivedColumns.check(settings, joined);
    if (settings.get(LAG_YEARS).first() < 1 || settings.get(LAG_YEARS).last() > 100) {
      problems.error(
          "out-of-range", settings.place(LAG_YEARS), "a lag is from 1 to 100 years; correct it");
    }
    return progress -> run(settings, DerivedColumns.apply(settings, joined, progress));
  }

  private static Result run(Settings settings, RecordTable derived) {
    // What follows can find only errors, and stops at them.
    Problems errors = new Problems();
    RecordTable records = lagged(settings, GroupTotals.apply(settings, derived, errors));
    List<Column> columns = records.table().columns();
    List<ColumnSpec> headings = new ArrayList<>();
    for (Column column : columns) {
      headings.add(
          new ColumnSpec(column.name(), column.role(), column.unit(), ColumnSpec.Rounding.ALIKE));
    }
    TableRows rows = ROWS.holding(headings).rows();
    for (int row : records.rowsWhere(row -> true)) {
      // A cached result outlives edits that move lines, so its cells keep no places.
      rows.add(columns.stream().map(column -> column.cell(row).at(null)).toArray(Cell[]::new));
    }
    Result.Builder result =
        Result.builder().table(rows).status(Wording.count(records.size(), "row"));
    List<PlotPanel> panels = new ArrayList<>();
    for (Settings block : settings.blocks(TablePlots.BLOCK)) {
      panels.add(TablePlots.of(block, records, errors));
    }
    return (panels.isEmpty() ? result : result.figure(FIGURE, panels)).build();
  }

  /** Returns some records with one more column, and fails if its name is taken. */
  static RecordTable with(RecordTable records, Column column, Place namedAt) {
    if (records.has(column.name())) {
      throw new ProblemException(
          "invalid-name",
          namedAt,
          "the rows have a column '%s' already; give this one another name, as in [other = ...]",
          column.name());
    }
    List<Column> columns = new ArrayList<>(records.table().columns());
    columns.add(column);
    return new RecordTable(records.name(), Table.of(columns), records.place());
  }

  private static RecordTable lagged(Settings step, RecordTable records) {
    if (step.get(LAG).isEmpty()) {
      return records;
    }
    List<Column> keys = records.table().keys();
    int year = keys.stream().map(Column::name).toList().indexOf(Column.YEAR);
    if (year < 0) {
      throw new ProblemException(
          "missing-setting", step.place(LAG), "a lag needs rows by year; add \"year\" to by");
    }
    RowIndex index = new RowIndex(records.table(), keys, step.place(LAG));
    RecordTable lagged = records;
    for (ColumnName name : step.get(LAG).orElseThrow()) {
      Column column = records.column(name);
      for (int lag : step.get(LAG_YEARS)) {
        List<Cell> cells = new ArrayList<>();
        for (int row = 0; row < records.size(); row++) {
          List<String> key = new ArrayList<>(RowIndex.keyOf(keys, row));
          key.set(year, Cell.of(keys.get(year).cell(row).number() - lag).key());
          OptionalInt earlier = index.find(key);
          cells.add(earlier.isPresent() ? column.cell(earlier.getAsInt()) : Cell.EMPTY);
        }
        Column added =
            new Column(name.text() + "_lag" + lag, Column.Role.VALUE, column.unit(), cells);
        lagged = with(lagged, added, name.place());
      }
    }
    return lagged;
  }
}
