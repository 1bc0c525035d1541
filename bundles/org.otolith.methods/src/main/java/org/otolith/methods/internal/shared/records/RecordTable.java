package org.otolith.methods.internal.shared.records;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/**
 * A table of records, such as tows or fish. Each fault in a column is reported at its cell.
 *
 * @param name the setting that gives it
 */
public record RecordTable(String name, Table table, Place place) {
  public static final SettingType<RecordTable> TYPE =
      ValueType.of(
          "a table",
          ValueType.of(SettingTypes.TABLE).accepts(),
          (located, setting) -> {
            Table table = ValueType.of(SettingTypes.TABLE).read(located, setting).table();
            if (table.rowCount() == 0) {
              throw located.error(
                  "too-few-data", "%s has no rows; check its file and any filter", setting);
            }
            return new RecordTable(setting, table, located.place());
          });

  /** Declares a setting that names a column, which by default has the name of the setting. */
  public static Setting<ColumnName> column(Declarations declared, String setting, String help) {
    return declared.add(column(setting, setting, help));
  }

  /** Makes a setting that names a column, and has a usual name for it. */
  public static Setting<ColumnName> column(String setting, String usual, String help) {
    return DeclaredSetting.withDefault(setting, ColumnName.TYPE, new Value.Text(usual), help);
  }

  public int size() {
    return table.rowCount();
  }

  public boolean has(String column) {
    return find(column).isPresent();
  }

  /** Returns those of some columns that the table has. */
  public List<Column> present(List<String> columns) {
    return columns.stream().flatMap(column -> find(column).stream()).toList();
  }

  /** Returns the rows that pass a test. */
  public int[] rowsWhere(IntPredicate test) {
    return IntStream.range(0, size()).filter(test).toArray();
  }

  /** Fails, naming both places, if two rows are the same in all these columns. */
  public void requireDistinct(List<Column> columns) {
    new RowIndex(table, NameColumns.of(columns), place);
  }

  public Optional<Column> find(String column) {
    return table.find(column);
  }

  /** Returns a column that no setting names, and fails at the table if there is none. */
  public Column column(String wanted) {
    return column(new ColumnName(wanted, wanted, place));
  }

  /** Returns a column, and fails with the nearest name if there is none. */
  public Column column(ColumnName wanted) {
    Optional<Column> column = table.find(wanted.text());
    if (column.isEmpty()) {
      throw new ProblemException(
          "unknown-column",
          wanted.place(),
          "%s has no column '%s'%s; %s",
          name,
          wanted.text(),
          wanted.text().equals(wanted.setting()) ? "" : " for " + wanted.setting(),
          Wording.suggest(wanted.text(), table.names()));
    }
    return column.get();
  }

  public Place placeOf(Column column, int row) {
    return column.cell(row).placeOr(place);
  }

  /** Returns a column's numbers as they stand, and stops at an empty cell. */
  public double[] numbers(Column column, Bounds bounds, Problems problems) {
    return numbers(column, Unit.NONE, bounds, true, problems);
  }

  /**
   * Returns a column's numbers in a unit, or as they stand for {@link Unit#NONE}. Stops at text,
   * and at numbers out of bounds.
   *
   * @param complete whether an empty cell is an error too, and not NaN
   */
  public double[] numbers(
      Column column, Unit unit, Bounds bounds, boolean complete, Problems problems) {
    if (unit != Unit.NONE) {
      column.unit().require(unit, place, "'" + column.name() + "'");
    }
    double[] numbers = new double[size()];
    RepeatedProblems faults = new RepeatedProblems();
    for (int row = 0; row < numbers.length; row++) {
      Cell cell = column.bare(row);
      int at = row;
      numbers[row] = unit == Unit.NONE ? cell.number() : column.unit().convert(cell.number(), unit);
      if (cell.isEmpty()
          ? complete
          : !(Math.abs(numbers[row]) <= NumberText.LARGEST && bounds.allows().test(numbers[row]))) {
        faults.add(
            () ->
                Problem.error(
                    "out-of-range", placeOf(column, at), "%s", fault(column.name(), cell, bounds)));
      }
    }
    faults.report(problems);
    problems.stopOnErrors();
    return numbers;
  }

  /** Returns a column of 0 and 1, with NaN where it is empty. */
  public double[] flags(ColumnName wanted, Problems problems) {
    Bounds flags = new Bounds(flag -> flag == 0 || flag == 1, "that is 0 or 1");
    return numbers(column(wanted), Unit.NONE, flags, false, problems);
  }

  public boolean hasSeveralYears() {
    return find(Column.YEAR)
        .filter(years -> years.cells().stream().map(Cell::key).distinct().count() > 1)
        .isPresent();
  }

  /** Returns the warning that some rows, at least one, lack a column, and what comes of that. */
  public Problem leftOut(Column column, int[] rows, String consequence) {
    return Problem.warning(
        "missing-data",
        placeOf(column, rows[0]),
        "%s is missing in %s, of which this is the first, so %s; supply it, or acknowledge this",
        column.name(),
        Wording.count(rows.length, "row"),
        consequence);
  }

  /** Returns the error for an empty cell that is needed. */
  public Problem missing(Column column, int row) {
    return Problem.error(
        "missing-value", placeOf(column, row), "%s", fault(column.name(), Cell.EMPTY, Bounds.ANY));
  }

  private static String fault(String column, Cell cell, Bounds bounds) {
    if (cell.isEmpty()) {
      return column + " is missing here; supply it, or filter the row out";
    }
    if (Double.isNaN(cell.number())) {
      return Cell.notANumber(cell.text());
    }
    if (Math.abs(cell.number()) > NumberText.LARGEST) {
      return cell.written() + " is too large to compute with; correct it";
    }
    String remedy = "; correct it" + (cell.number() < 0 ? orMissing(cell.written()) : "");
    String rule = column + " must be a number " + bounds.phrase();
    return rule + ", and this is " + cell.written() + remedy;
  }

  /** Ends the remedy for a negative number. */
  public static String orMissing(String number) {
    return ", or if it marks a missing value, add missing = ["
        + number
        + "] where the file is read";
  }
}
