package org.otolith.api.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;

/**
 * Treats a column as names, such as strata or hauls, although its cells pass for numbers.
 *
 * <p>A name keeps the spelling of its file. It also keeps its number, so that 01 in one file
 * matches 1 in another, unless the column shows that spelling matters: it holds 1.1 beside 1.10, a
 * code such as 31E2, or more digits than a number can hold. The whole column is then text.
 */
public final class NameColumns {
  private static final int EXACT_DIGITS = 15;
  private static final Pattern QUANTITY =
      Pattern.compile("(year|age|length|quarter|month|week|day)(_(cm|mm|class))?");
  private static final Pattern NUMERAL = Pattern.compile("\\d++(\\.\\d++|[eE]\\d++)?");
  private static final Pattern CODE = Pattern.compile("\\d++[eE]\\d++|\\d{16,}+");
  private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(0|[1-9]\\d*+)\\.0++");

  private NameColumns() {}

  /**
   * Returns whether a column of this name holds a time or a size, in which 01, 1 and 1.0 are always
   * the same.
   */
  public static boolean isQuantity(String name) {
    return QUANTITY.matcher(name).matches();
  }

  /**
   * Returns whether a numeral would be written otherwise once it is a number, as 007, 1.10 and 31E2
   * would.
   */
  public static boolean hasOwnSpelling(String numeral, char decimalMark) {
    int marks = 0;
    int exponents = 0;
    for (int i = 0; i < numeral.length(); i++) {
      char c = numeral.charAt(i);
      if (c == decimalMark) {
        marks++;
      } else if (c == 'e' || c == 'E') {
        exponents++;
      } else if (c < '0' || c > '9') {
        return false;
      }
    }
    if (exponents > 0) {
      return marks == 0;
    }
    boolean padded =
        numeral.length() > 1 && numeral.charAt(0) == '0' && numeral.charAt(1) != decimalMark;
    return padded || (marks > 0 ? numeral.endsWith("0") : numeral.length() > EXACT_DIGITS);
  }

  /** Returns the cell of a name, with its number if it passes for one. */
  public static Cell cellOf(String name) {
    double number = numberOf(name);
    return new Cell(number, Double.isNaN(number) || hasOwnSpelling(name, '.') ? name : "", null);
  }

  /** Returns the number that a name passes for, or NaN. */
  public static double numberOf(String name) {
    double number = NUMERAL.matcher(name).matches() ? Double.parseDouble(name) : Double.NaN;
    return Double.isFinite(number) ? number : Double.NaN;
  }

  /** Returns a column as names. A column of times or sizes, or one with a unit, stays as it is. */
  public static Column of(Column column) {
    if (isQuantity(column.name())
        || column.unit() != Unit.NONE
        || IntStream.range(0, column.cells().size())
            .allMatch(row -> spelling(column, row).isEmpty())) {
      return column;
    }
    return spellingMatters(column) ? asText(column) : spelled(column);
  }

  /** Returns each of some columns as names. */
  public static List<Column> of(List<Column> columns) {
    return columns.stream().map(NameColumns::of).toList();
  }

  /**
   * Returns a column as names that match those of another table: by their text if spelling matters
   * in either.
   */
  public static Column matching(Column column, Column counterpart) {
    Column theirs = of(counterpart);
    boolean byText =
        !isQuantity(column.name())
            && cells(theirs)
                .filter(Cell::isText)
                .map(Cell::text)
                .distinct()
                .anyMatch(name -> !Double.isNaN(numberOf(name)));
    if (byText) {
      return asText(column);
    }
    Column names = of(column);
    // One file may pad 0.5 to 0.50 where the other does not.
    Set<Double> padded =
        cells(names)
            .filter(NameColumns::hasTrailingZero)
            .map(Cell::number)
            .collect(Collectors.toSet());
    boolean byNumber =
        !padded.isEmpty()
            && cells(theirs)
                .anyMatch(cell -> padded.contains(cell.number()) && !hasTrailingZero(cell));
    return byNumber
        ? names.holding(
            names.cells().stream()
                .map(cell -> hasTrailingZero(cell) ? Cell.of(cell.number()).at(cell.place()) : cell)
                .toList())
        : names;
  }

  private static Stream<Cell> cells(Column column) {
    return IntStream.range(0, column.cells().size()).mapToObj(column::bare);
  }

  private static boolean hasTrailingZero(Cell cell) {
    return cell.isNumber()
        && !cell.text().isEmpty()
        && cell.key().equals(cell.text())
        && cell.text().endsWith("0");
  }

  /** Returns each column as names that match those of the counterpart at the same position. */
  public static List<Column> matching(List<Column> columns, List<Column> counterparts) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> matching(columns.get(i), counterparts.get(i)))
        .toList();
  }

  /** Returns a column in which every cell is the text that was written. */
  public static Column asText(Column column) {
    return changed(
        column,
        (cell, spelling) ->
            cell.isNumber()
                ? new Cell(Double.NaN, spelling.isEmpty() ? cell.written() : spelling, cell.place())
                : cell);
  }

  /**
   * Returns a column whose numbers are shown as they were written, except that 1.0 is shown as 1.
   */
  public static Column spelled(Column column) {
    return changed(
        column,
        (cell, spelling) ->
            isPlain(spelling) ? cell : new Cell(cell.number(), spelling, cell.place()));
  }

  private static boolean isPlain(String spelling) {
    return spelling.isEmpty() || WHOLE_WITH_DECIMALS.matcher(spelling).matches();
  }

  private static Column changed(Column column, BiFunction<Cell, String, Cell> change) {
    return column.holding(
        new LazyList<>(
            column.cells().size(),
            row -> change.apply(column.cell(row), spelling(column, row)),
            row -> change.apply(column.bare(row), spelling(column, row)),
            row -> spelling(column, row)));
  }

  /** Returns how a number was written, or nothing if that is how it would be written anyway. */
  private static String spelling(Column column, int row) {
    String kept = LazyList.spelling(column.cells(), row);
    if (!kept.isEmpty()) {
      return kept;
    }
    Cell cell = column.bare(row);
    return cell.isNumber() && !cell.isPlusGroup() ? cell.text() : "";
  }

  private static boolean spellingMatters(Column column) {
    Map<Double, String> spellings = new HashMap<>();
    for (int row = 0; row < column.cells().size(); row++) {
      Cell cell = column.bare(row);
      if (cell.isNumber()) {
        String spelling = spelling(column, row);
        String earlier = spellings.putIfAbsent(cell.number(), spelling);
        if (earlier != null
            && !earlier.equals(spelling)
            && !(isPlain(earlier) && isPlain(spelling))) {
          return true;
        }
      }
    }
    if (spellings.values().stream().anyMatch(spelling -> CODE.matcher(spelling).matches())) {
      return true;
    }
    // A program that pads numbers gives all of them as many decimals, so 1.10 beside 1.2 is a code.
    boolean trailingZero =
        spellings.values().stream()
            .anyMatch(
                spelling -> !isPlain(spelling) && spelling.contains(".") && spelling.endsWith("0"));
    return trailingZero
        && spellings.entrySet().stream()
                .map(
                    entry ->
                        entry.getValue().isEmpty()
                            ? NumberText.exact(entry.getKey())
                            : entry.getValue())
                .filter(text -> text.contains("."))
                .map(text -> text.length() - text.indexOf('.'))
                .distinct()
                .count()
            > 1;
  }
}
