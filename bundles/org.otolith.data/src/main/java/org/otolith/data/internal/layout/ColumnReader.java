package org.otolith.data.internal.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.table.LazyList;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.text.SpreadsheetSafeText;

/** Reads the cells of a table's columns, and gathers the faults among them by kind. */
final class ColumnReader {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "-", "\u2013", "\u2014", ".");
  private static final Set<Double> USUAL_CODES = Set.of(-1.0, -9.0, -99.0, -999.0, -9999.0);

  /**
   * This factor is halfway, on a log scale, to the thousand by which the two readings of 1.250
   * differ.
   */
  static final double FAR_ABOVE = 32;

  private final NumberStyle style;
  private final Set<Double> missing;
  private final RepeatedProblems notNumbers = new RepeatedProblems();
  private final RepeatedProblems notLabels = new RepeatedProblems();
  private final RepeatedProblems amongNumbers = new RepeatedProblems();
  private final RepeatedProblems grouped = new RepeatedProblems();
  private final RepeatedProblems codes = new RepeatedProblems();

  /**
   * A column's numbers, with NaN where it has none, which of its cells hold text, which hold a
   * number with a spelling of its own, and which were read as grouped and lie far above the rest.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and a million boxes would not fit.
  record Parsed(
      List<RawField> fields, double[] numbers, BitSet texts, BitSet spelled, BitSet farAbove) {
    boolean isMostlyNumbers() {
      return texts.isEmpty()
          || Arrays.stream(numbers).filter(Double::isFinite).count() > texts.cardinality();
    }

    List<Cell> cells() {
      return new LazyList<>(
          numbers.length,
          row -> bare(row).at(fields.get(row).place()),
          this::bare,
          row -> spelled.get(row) ? fields.get(row).text().replace(',', '.') : "");
    }

    private Cell bare(int row) {
      String text =
          !texts.get(row)
              ? ""
              : Double.isNaN(numbers[row])
                  ? SpreadsheetSafeText.unguard(fields.get(row).text())
                  : NumberText.exact(numbers[row]) + "+";
      return new Cell(numbers[row], text, null);
    }
  }

  ColumnReader(NumberStyle style, Set<Double> missing) {
    this.style = style;
    this.missing = missing;
  }

  /** Returns a column that may hold numbers, text or both. */
  Column any(String name, Parsed parsed) {
    List<RawField> fields = parsed.fields;
    Column column =
        CodeColumns.recognised(
            new Column(name, Column.Role.VALUE, Unit.NONE, parsed.cells()), parsed);
    if (!parsed.spelled.isEmpty() && column.bare(parsed.spelled.nextSetBit(0)).isText()) {
      return column;
    }
    warnOfDoubtfulNumbers(parsed);
    // It may be a column of codes, so this becomes an error only where it is used as numbers.
    if (!parsed.texts.isEmpty() && parsed.isMostlyNumbers()) {
      parsed.texts.stream()
          .forEach(
              row ->
                  amongNumbers.add(
                      () ->
                          Problem.warning(
                              "text-among-numbers",
                              fields.get(row).place(),
                              "\"%s\" is text among the numbers of column '%s'; correct it, or"
                                  + " write NA if the value is missing",
                              fields.get(row).text(),
                              name)));
    }
    return column;
  }

  /**
   * Returns a column that the spec declares to be text, in which only a missing value is not as
   * written.
   */
  Column text(String name, Parsed parsed) {
    return new Column(
        name,
        Column.Role.VALUE,
        Unit.NONE,
        new LazyList<>(
            parsed.numbers.length,
            row -> {
              RawField field = parsed.fields.get(row);
              return (Double.isNaN(parsed.numbers[row]) ? parsed.bare(row) : Cell.of(field.text()))
                  .at(field.place());
            }));
  }

  List<Cell> numbers(Parsed parsed) {
    List<RawField> fields = parsed.fields;
    warnOfDoubtfulNumbers(parsed);
    parsed.texts.stream()
        .forEach(
            row ->
                notNumbers.add(
                    () ->
                        Problem.error(
                            "not-a-number",
                            fields.get(row).place(),
                            "%s",
                            Cell.notANumber(fields.get(row).text()))));
    return parsed.cells();
  }

  /**
   * Returns the cells of a column of years or ages. Either may be a fraction, as for a quarter, but
   * only an age may be empty.
   */
  List<Cell> labels(String name, Parsed parsed) {
    for (int row = 0; row < parsed.numbers.length; row++) {
      boolean absent = Double.isNaN(parsed.numbers[row]);
      boolean text = parsed.texts.get(row);
      if (name.equals(Column.YEAR) ? absent || text : absent && text) {
        RawField field = parsed.fields.get(row);
        notLabels.add(
            () -> Problem.error("not-a-number", field.place(), "%s", notALabel(name, field)));
      }
    }
    return parsed.cells();
  }

  /** Parses a column without reporting anything, so that columns can be parsed in parallel. */
  Parsed parse(List<RawField> fields, boolean labels) {
    Parsed parsed =
        new Parsed(fields, new double[fields.size()], new BitSet(), new BitSet(), new BitSet());
    if (labels) {
      for (int row = 0; row < fields.size(); row++) {
        Cell cell = label(fields.get(row));
        parsed.numbers[row] = cell.number();
        parsed.texts.set(row, !cell.text().isEmpty());
      }
    } else {
      parseValues(parsed);
    }
    return parsed;
  }

  private Cell label(RawField field) {
    String text = field.text();
    double number = style.parse(field);
    // Four digits or fewer mean the same in every style, and are the bulk of a large file.
    if (text.length() <= 4 && !Double.isNaN(number)) {
      return Cell.of(number);
    }
    return AgeAndYearLabels.parse(field)
        .orElseGet(
            () -> !Double.isNaN(number) || isMissing(text) ? Cell.of(number) : Cell.of(text));
  }

  private static String remedy(String name, RawField field) {
    if (AgeAndYearLabels.isKey(Column.normalise(field.text()))) {
      return "if another table starts here, choose one with rows = FIRST..LAST";
    }
    if (field.records().rows().get(field.row()).filled().stream().noneMatch(RawField::isNumeric)) {
      return "if the row gives units or notes, start it with #, and declare units where the file is"
          + " read";
    }
    if (field.isBlank()) {
      return field.place().isInSheet()
          ? "add it, and if cells are merged, unmerge them and fill each"
          : "add it";
    }
    return name.equals(Column.AGE) && field.text().contains("+")
        ? "write a plus group with its age, as in 10+"
        : "correct it, or remove the row";
  }

  private static String notALabel(String name, RawField field) {
    return (field.isBlank()
            ? "this row has no year"
            : "\"" + field.text() + "\" is not " + (name.equals(Column.AGE) ? "an age" : "a year"))
        + "; "
        + remedy(name, field);
  }

  private void parseValues(Parsed parsed) {
    List<RawField> fields = parsed.fields;
    BitSet twoWays = new BitSet();
    double largest = 0;
    for (int row = 0; row < fields.size(); row++) {
      RawField field = fields.get(row);
      String text = field.text();
      double number = field.isStoredAsNumber() ? style.parse(field) : style.parse(text);
      if (Double.isNaN(number)) {
        parsed.texts.set(row, !isMissing(text));
      } else if (!missing.isEmpty() && missing.contains(number)) {
        number = Double.NaN;
      } else if (style.isGrouped(field, number)) {
        twoWays.set(row);
      } else {
        largest = Math.max(largest, Math.abs(number));
        if (NameColumns.hasOwnSpelling(text, style.decimal) && !field.isStoredAsNumber()) {
          parsed.spelled.set(row);
        }
      }
      parsed.numbers[row] = number;
    }
    double usual = largest;
    twoWays.stream()
        .filter(row -> usual > 0 && Math.abs(parsed.numbers[row]) > FAR_ABOVE * usual)
        .forEach(parsed.farAbove::set);
  }

  private static boolean isMissing(String text) {
    return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Warns of a 1.250 that is read as 1250 in a column whose other numbers are near 1.25. */
  private void warnOfDoubtfulNumbers(Parsed parsed) {
    findCodes(parsed);
    parsed.farAbove.stream()
        .mapToObj(parsed.fields::get)
        .forEach(
            field ->
                grouped.add(
                    () ->
                        Problem.warning(
                            "doubtful-decimal-mark",
                            field.place(),
                            "\"%s\" is read as %s, since this file's decimal mark is \"%s\"; that"
                                + " is far above the rest of its column, so use that mark if %s is"
                                + " meant",
                            field.text(),
                            NumberText.exact(style.parse(field)),
                            style.decimal,
                            NumberText.exact(style.other().parse(field)))));
  }

  private void findCodes(Parsed parsed) {
    double[] numbers = parsed.numbers;
    for (double number : numbers) {
      if (number < 0 && !USUAL_CODES.contains(number)) {
        return;
      }
    }
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] < 0) {
        RawField field = parsed.fields.get(row);
        codes.add(
            () ->
                Problem.warning(
                    "missing-value-mark",
                    field.place(),
                    "%s looks like a mark for a missing value; if it is one, add missing = [%s]"
                        + " where the file is read",
                    field.text(),
                    NumberText.exact(style.parse(field))));
      }
    }
  }

  void report(Problems problems) {
    // An earlier error may say that the decimal mark is in doubt.
    if (!problems.hasErrors()) {
      grouped.report(problems);
    }
    Stream.of(notLabels, notNumbers, amongNumbers).forEach(repeated -> repeated.report(problems));
    // A file with errors never reaches the step that would refuse these codes, so they are reported
    // now, with the errors.
    if (problems.hasErrors()) {
      codes.report(problems);
    }
  }
}
