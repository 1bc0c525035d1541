package org.otolith.data.internal.lowestoft;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** Reads a file of one quantity: five header lines, then its values in one of four layouts. */
final class LowestoftDataFile {
  private static final int HEADER_LINES = 4;

  private LowestoftDataFile() {}

  static int typeCode(List<LowestoftLine> lines) {
    return lines.get(0).whole(1, "the sex code and the type code");
  }

  static Table read(List<LowestoftLine> lines, Set<Double> missing, Problems problems) {
    if (lines.size() < HEADER_LINES) {
      throw new ProblemException(
          "bad-header",
          lines.get(lines.size() - 1).place(),
          "the file ends inside its header; it needs the years, the ages, the format code and the"
              + " data");
    }
    Span years = lines.get(1).span(Column.YEAR);
    Span ages = lines.get(2).span(Column.AGE);
    LowestoftLine formatLine = lines.get(3);
    int format = format(formatLine);
    boolean byYear = format == 1 || format == 5;
    boolean byAge = format <= 2;
    LowestoftValueBlock block =
        new LowestoftValueBlock(
            byYear ? Optional.of(years) : Optional.empty(),
            byAge ? ages.size() : 1,
            byYear ? lines.get(1) : formatLine,
            byAge ? lines.get(2) : formatLine);
    List<List<LowestoftLine.Token>> rows =
        block.take(
            lines.subList(HEADER_LINES, lines.size()), token -> negative(token, missing), problems);

    List<Cell> yearCells = new ArrayList<>();
    List<Cell> ageCells = new ArrayList<>();
    List<Cell> values = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < block.width(); column++) {
        LowestoftLine.Token token = rows.get(row).get(column);
        yearCells.add(Cell.of(years.first() + row).at(lines.get(1).place()));
        ageCells.add(Cell.of(ages.first() + column).at(lines.get(2).place()));
        values.add(Cell.of(number(token, missing)).at(token.place()));
      }
    }
    List<Column> columns = new ArrayList<>();
    if (byYear) {
      columns.add(new Column(Column.YEAR, Column.Role.KEY, Unit.NONE, yearCells));
    }
    if (byAge) {
      columns.add(new Column(Column.AGE, Column.Role.KEY, Unit.NONE, ageCells));
    }
    columns.add(new Column(Column.VALUE, Column.Role.VALUE, Unit.NONE, values));
    return new Table(columns, byYear && byAge);
  }

  /**
   * Returns a file's table by year. Values that hold for all years are repeated for those of the
   * header.
   */
  static Table byYear(Table table, List<LowestoftLine> lines) {
    if (table.key(Column.YEAR).isPresent()) {
      return table;
    }
    Span years = lines.get(1).span(Column.YEAR);
    int width = table.rowCount();
    int size = years.size() * width;
    List<Column> columns = new ArrayList<>();
    columns.add(
        new Column(
            Column.YEAR,
            Column.Role.KEY,
            Unit.NONE,
            IntStream.range(0, size)
                .mapToObj(
                    row ->
                        Cell.of(years.first() + Math.floorDiv(row, width)).at(lines.get(1).place()))
                .toList()));
    table.columns().forEach(column -> columns.add(column.picking(size, row -> row % width)));
    return new Table(columns, table.key(Column.AGE).isPresent());
  }

  private static double number(LowestoftLine.Token token, Set<Double> missing) {
    return token.number() == -1 || missing.contains(token.number()) ? Double.NaN : token.number();
  }

  private static Optional<Problem> negative(LowestoftLine.Token token, Set<Double> missing) {
    return number(token, missing) < 0
        ? Optional.of(
            Problem.error(
                "out-of-range",
                token.place(),
                "%s is negative; correct it, or if it marks a missing value, write NA or add"
                    + " missing = [%s] to lowestoft(...)",
                token.text(),
                token.text()))
        : Optional.empty();
  }

  private static int format(LowestoftLine formatLine) {
    int format = formatLine.whole(0, "the format code");
    if (format < 1 || format > 5 || format == 4 || formatLine.values().size() > 2) {
      throw new ProblemException(
          "bad-header",
          formatLine.place(),
          "this line must give the format code: 1 (a row for each year), 2 (one row for all years),"
              + " 3 (one value) or 5 (a value for each year)");
    }
    return format;
  }
}
