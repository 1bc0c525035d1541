package org.otolith.methods.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.RowIndex;
import org.otolith.data.internal.table.Table;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Records;

/** Simple work on a table, so that it needs no script. */
public final class TableMethod implements Method {
  private static final Setting<Records> FROM =
      Setting.required("from", Records.TYPE, "Any table or series.");
  private static final Setting<Optional<List<ColumnName>>> LAG =
      Setting.optional(
          "lag",
          Types.some(ColumnName.TYPE),
          "Columns whose earlier values are wanted, as catch_lag1 and so on.");
  private static final Setting<Span> LAG_YEARS =
      Setting.withDefault("lag_years", Types.RANGE, Value.of(1), "By how many years.");

  private static final TableSpec ROWS =
      TableSpec.of(
              "rows",
              "Rows",
              "All columns, or with groups their keys, their totals and their count of rows.",
              ColumnSpec.value("count"))
          .opened();
  private static final FigureSpec FIGURE = FigureSpec.of("plot", "Plot", "Of the rows.");

  private static final Declaration DECLARATION =
      Totals.declare(
              Declaration.of(
                      "table", "Joins tables, derives columns, totals groups, lags and plots.")
                  .settings(FROM, Joins.JOIN, Joins.ON, Joins.UNMATCHED, Derived.SETTING))
          .details(
              "The work is done in that order; for another, give one step's `rows` to the next. To"
                  + " keep only some rows, filter the table where it is named, as in `logbook[gear"
                  + " = \"trawl\"]`.",
              "A total keeps its column's name and unit. If one column is totalled in two ways,"
                  + " they are named as in `catch_sum` and `catch_mean`. A lag looks up the row of"
                  + " the earlier year with the same other keys, and is empty if there is none.")
          .example(
              """
              table by_gear {
                from   = csv("data/logbook.csv", units = [catch = t, total = t])
                derive = [share = (catch, total) -> catch / total]
                by     = ["year", "gear"]
                sum    = ["catch", "effort"]
                mean   = "share"
                plot "Catch by gear" { y = "catch"  by = "gear"  style = bars }
              }
              """)
          .settings(LAG, LAG_YEARS)
          .blocks(Plots.BLOCK)
          .tables(ROWS)
          .figures(FIGURE)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Records joined = Joins.apply(settings, settings.get(FROM), problems);
    Derived.check(settings, joined);
    if (settings.get(LAG_YEARS).first() < 1 || settings.get(LAG_YEARS).last() > 100) {
      problems.error(
          "out-of-range", settings.place(LAG_YEARS), "a lag is from 1 to 100 years; correct it");
    }
    return progress -> {
      // What follows can find only errors, and stops at them.
      Problems own = new Problems();
      Records records =
          lagged(settings, Totals.apply(settings, Derived.apply(settings, joined, progress), own));
      Table table = records.table();
      Rows rows =
          ROWS.holding(
                  table.columns().stream()
                      .map(
                          column ->
                              new ColumnSpec(
                                  column.name(),
                                  column.role(),
                                  column.unit(),
                                  ColumnSpec.Rounding.ALIKE))
                      .toList())
              .rows();
      // A cached result outlives edits that move lines, so its cells keep no places.
      IntStream.range(0, table.rowCount())
          .forEach(
              row ->
                  rows.add(
                      table.columns().stream()
                          .map(column -> column.cell(row).at(null))
                          .toArray(Cell[]::new)));
      Result.Builder result =
          Result.builder().table(rows).status(Wording.count(table.rowCount(), "row"));
      List<Panel> panels =
          settings.blocks(Plots.BLOCK).stream()
              .map(block -> Plots.of(block, records, own))
              .toList();
      return (panels.isEmpty() ? result : result.figure(FIGURE, panels)).build();
    };
  }

  /** Fails if the name is taken. */
  static Records with(Records records, Column column, Place namedAt) {
    if (records.find(column.name()).isPresent()) {
      throw new ProblemException(
          "invalid-name",
          namedAt,
          "the rows have a column '%s' already; give this one another name, as in [other = ...]",
          column.name());
    }
    return new Records(
        records.name(),
        Table.of(Stream.concat(records.table().columns().stream(), Stream.of(column)).toList()),
        records.place());
  }

  private static Records lagged(Settings step, Records records) {
    if (step.get(LAG).isEmpty()) {
      return records;
    }
    Table table = records.table();
    List<Column> keys = table.keys();
    int place = keys.stream().map(Column::name).toList().indexOf(Column.YEAR);
    if (place < 0) {
      throw new ProblemException(
          "missing-setting", step.place(LAG), "a lag needs rows by year; add \"year\" to by");
    }
    RowIndex index = new RowIndex(table, keys, step.place(LAG));
    Records all = records;
    for (ColumnName name : step.get(LAG).orElseThrow()) {
      Column column = records.column(name);
      for (int years : step.get(LAG_YEARS).stream().toArray()) {
        List<Cell> cells =
            IntStream.range(0, table.rowCount())
                .mapToObj(
                    row -> {
                      List<String> key = new ArrayList<>(RowIndex.keyOf(keys, row));
                      key.set(place, Cell.of(keys.get(place).cell(row).number() - years).key());
                      return index.find(key).stream()
                          .mapToObj(column::cell)
                          .findFirst()
                          .orElse(Cell.EMPTY);
                    })
                .toList();
        all =
            with(
                all,
                new Column(name.text() + "_lag" + years, Column.Role.VALUE, column.unit(), cells),
                name.place());
      }
    }
    return all;
  }
}
