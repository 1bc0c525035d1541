package org.otolith.data.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.internal.table.LazyList;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/** Makes a table of rows of fields: wide, with ages or years across, or long. */
public final class TableReader {
  static final Set<String> KEYS = Set.of(Column.FLEET, "option", Column.YEAR, Column.AGE, "length");

  private static final int MANY_ROWS = 10_000;

  private final TableBody body;
  private final HeaderRow header;
  private final NumberStyle style;
  private final ColumnReader cells;
  private final Set<String> text;
  private final Problems problems;

  private TableReader(
      TableBody body, TableOptions options, boolean pointInDoubt, Problems problems) {
    this.body = body;
    text = options.text();
    this.problems = problems;
    header = new HeaderRow(body, options, problems);
    style =
        options
            .decimal()
            .map(mark -> mark == ',' ? NumberStyle.COMMA : NumberStyle.POINT)
            .orElseGet(
                () -> NumberStyle.of(body, header.across().keySet(), pointInDoubt, problems));
    cells = new ColumnReader(style, options.missing());
  }

  /**
   * Reads the table, or stops when all its faults are reported, in the order of their places.
   *
   * @param start where the file or the cells begin
   * @param pointInDoubt whether the file is of a kind in which 1.200 often means 1200
   */
  public static Table read(
      List<RawRow> rows,
      Place start,
      TableOptions options,
      boolean pointInDoubt,
      Problems problems) {
    return problems.apart(
        tableProblems ->
            new TableReader(
                    TableBody.of(rows, start, options, tableProblems),
                    options,
                    pointInDoubt,
                    tableProblems)
                .table());
  }

  private Table table() {
    List<ColumnReader.Parsed> parsed = parse();
    List<Column> down = new ArrayList<>();
    Map<Integer, List<Cell>> summable = new TreeMap<>();
    header
        .named()
        .forEach(
            (name, index) -> {
              List<Cell> read =
                  AgeAndYearLabels.isKey(name)
                      ? cells.labels(name, parsed.get(index))
                      : (text.contains(name)
                              ? cells.text(name, parsed.get(index))
                              : cells.any(name, parsed.get(index)))
                          .cells();
              boolean key = KEYS.contains(name) || header.moreKeys().contains(name);
              Column column =
                  new Column(name, key ? Column.Role.KEY : Column.Role.VALUE, Unit.NONE, read);
              down.add(key ? NameColumns.of(column) : column);
              if (!key) {
                summable.put(index, read);
              }
            });
    List<List<Cell>> across = new ArrayList<>();
    for (int index : header.across().keySet()) {
      List<Cell> read = cells.numbers(parsed.get(index));
      across.add(read);
      summable.put(index, read);
    }
    cells.report(problems);
    if (!problems.hasErrors()) {
      TotalsCheck totals = new TotalsCheck(body, style, problems);
      body.totals().forEach(row -> totals.checkRow(row, summable));
      header.totals().forEach(index -> totals.checkColumn(index, across));
    }
    return across.isEmpty() ? longForm(down) : wideForm(labelled(down), across);
  }

  private List<ColumnReader.Parsed> parse() {
    Set<Integer> labels =
        header.named().entrySet().stream()
            .filter(named -> AgeAndYearLabels.isKey(named.getKey()))
            .map(Map.Entry::getValue)
            .collect(Collectors.toSet());
    IntStream columns = IntStream.range(0, body.header().size());
    return (body.rows().size() > MANY_ROWS ? columns.parallel() : columns)
        .mapToObj(index -> cells.parse(body.column(index), labels.contains(index)))
        .toList();
  }

  private static Table longForm(List<Column> columns) {
    Table table = Table.of(columns);
    Column first = columns.get(0);
    if (table.keys().isEmpty()
        && columns.size() > 1
        && first.cells().stream().allMatch(Cell::isText)) {
      columns.set(0, first.as(Column.Role.KEY));
    }
    // If a table has no other values, its length column is the measured value and not a key.
    boolean measured = table.values().isEmpty();
    return Table.of(columns)
        .map(
            column ->
                measured && column.name().equals("length") ? column.as(Column.Role.VALUE) : column);
  }

  /**
   * Returns the named columns of a wide table with their roles, and checks that its keys tell its
   * rows apart.
   */
  private List<Column> labelled(List<Column> down) {
    boolean keyed = down.stream().anyMatch(column -> column.role() == Column.Role.KEY);
    Table labels =
        Table.of(down)
            .map(
                column ->
                    column.as(
                        !keyed
                                || column.role() == Column.Role.KEY
                                || column.cells().stream().allMatch(Cell::isText)
                            ? Column.Role.KEY
                            : Column.Role.LABEL));
    labels =
        labels.map(column -> column.role() == Column.Role.KEY ? NameColumns.of(column) : column);
    Table keys = Table.of(labels.keys());
    Table sound =
        keys.key(Column.YEAR)
            .map(years -> keys.rows(row -> years.cell(row).isNumber()))
            .orElse(keys);
    problems.attempt(() -> new RowIndex(sound, sound.keys(), body.header().get(0).place()));
    return labels.columns();
  }

  private Table wideForm(List<Column> down, List<List<Cell>> across) {
    int width = across.size();
    int size = width * body.rows().size();
    List<Cell> labels = List.copyOf(header.across().values());
    List<Column> columns = new ArrayList<>();
    down.forEach(column -> columns.add(column.picking(size, i -> i / width)));
    // Years come before ages, whichever way the file runs.
    int age = down.stream().map(Column::name).toList().indexOf(Column.AGE);
    columns.add(
        age < 0 ? columns.size() : age,
        new Column(
            header.acrossName(),
            Column.Role.KEY,
            Unit.NONE,
            new LazyList<>(size, i -> labels.get(i % width))));
    columns.add(new Column(Column.VALUE, Column.Role.VALUE, Unit.NONE, Column.across(across)));
    return new Table(columns, true);
  }
}
