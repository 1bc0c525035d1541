package org.otolith.data.internal.xlsx;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.layout.RawRows;

/** Takes the cells of a range as fields, and finds those whose stored values cannot be trusted. */
final class SheetCells {
  /**
   * Matches what a number format shows literally: quoted text, an escaped letter, a colour or a
   * padding.
   */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]|(?i)general|standard");

  private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdh]");
  private static final Pattern PLUS_GROUP = Pattern.compile("(?i)(general|[0#]++)[\"\\\\]?\\+\"?");
  private static final Pattern PADDED = Pattern.compile("00++");

  /**
   * The built-in East Asian and Thai formats of dates and times, whose codes a workbook does not
   * store.
   */
  private static final List<Span> LOCAL_DATE_FORMATS =
      List.of(new Span(27, 36), new Span(50, 58), new Span(71, 81));

  private static final int EXACT_DIGITS = 15;
  private static final int LAST_DAY = 2_958_465;

  private final Place start;
  private final CellRange range;
  private final RawRows.Builder records;
  private final Map<String, String> codes = new HashMap<>();
  private final BitSet percentColumns = new BitSet();
  private final RepeatedProblems unstored = new RepeatedProblems();
  private final RepeatedProblems blankFormulas = new RepeatedProblems();
  private final RepeatedProblems hidden = new RepeatedProblems();
  private final RepeatedProblems zeros = new RepeatedProblems();
  private final boolean uncalculated;
  private Optional<Place> beyond = Optional.empty();
  private Optional<Place> firstZero = Optional.empty();
  private boolean calculated;
  private int line;
  private long cells;

  SheetCells(Place start, CellRange range, boolean uncalculated) {
    this.uncalculated = uncalculated;
    this.start = start;
    this.range = range;
    records = new RawRows.Builder(start, 0, 0);
  }

  /** Adds a row if it lies in the range, and returns whether rows below it are wanted. */
  boolean add(Row row) {
    // Rows need not carry their numbers.
    line = Math.max(row.getRowNum(), line + 1);
    cells += row.getCellCount();
    InputSizeLimit.CELLS.require(cells, start);
    if (range.rows().contains(line)) {
      int last = Math.min(row.getCellCount(), range.columns().last());
      while (last > 0
          && (row.getCell(last - 1) == null || row.getCell(last - 1).getType() == CellType.EMPTY)) {
        last--;
      }
      for (int column = range.columns().first(); column <= last; column++) {
        add(row.getCell(column - 1), column);
      }
      if (row.isHidden() && last >= range.columns().first()) {
        hidden.add(
            () ->
                Problem.note(
                    "hidden-row",
                    place(line, range.columns().first()),
                    "this row is hidden, and is read like the others"));
      }
      records.endRow();
      noteBeyond(row, range.columns().last() + 1);
    } else if (line == range.rows().last() + 1) {
      noteBeyond(row, range.columns().first());
    }
    return line <= range.rows().last();
  }

  /**
   * Remembers the first filled cell just outside the range, which may be a year or an age that was
   * added later.
   */
  private void noteBeyond(Row row, int column) {
    if (beyond.isEmpty()
        && column <= row.getCellCount()
        && row.getCell(column - 1) != null
        && row.getCell(column - 1).getType() != CellType.EMPTY) {
      beyond = Optional.of(place(line, column));
    }
  }

  private void add(@Nullable Cell cell, int column) {
    if (cell != null && cell.getFormula() != null) {
      checkFormula(cell, column);
    }
    if (cell == null || cell.getValue() == null) {
      records.addText("", line);
    } else if (cell.getValue() instanceof BigDecimal stored
        && Double.isFinite(stored.doubleValue())) {
      String code =
          codes.computeIfAbsent(
              Objects.requireNonNullElse(cell.getDataFormatString(), ""),
              format -> LITERAL.matcher(format).replaceAll(""));
      double number = stored.doubleValue();
      if (code.contains("%")) {
        percentColumns.set(column);
      }
      if ((code.isEmpty() ? hasLocalDateFormat(cell) : DATE_PART.matcher(code).find())
          && number >= 0
          && number < LAST_DAY) {
        records.addText(date(cell.asDate(), number), line);
      } else if (PLUS_GROUP.matcher(String.valueOf(cell.getDataFormatString())).matches()) {
        records.addText(NumberText.exact(number) + "+", line);
      } else {
        addNumber(stored, String.valueOf(cell.getDataFormatString()));
      }
    } else {
      records.addText(
          cell.getValue() instanceof Boolean flag
              ? flag.toString().toUpperCase(Locale.ROOT)
              : CellTextEscapes.decode(cell.getValue().toString()),
          line);
    }
  }

  /**
   * Adds a number, as text if it is a name that would lose digits or the leading zeros of its
   * format.
   */
  private void addNumber(BigDecimal stored, String format) {
    double number = stored.doubleValue();
    if (stored.scale() == 0 && stored.precision() > EXACT_DIGITS) {
      records.addText(stored.toPlainString(), line);
    } else if (number >= 0 && NumberText.isWhole(number) && PADDED.matcher(format).matches()) {
      String digits = NumberText.exact(number);
      records.addText("0".repeat(Math.max(0, format.length() - digits.length())) + digits, line);
    } else {
      records.addNumber(number, line);
    }
  }

  private static boolean hasLocalDateFormat(Cell cell) {
    Integer format = cell.getDataFormatId();
    return format != null
        && cell.getDataFormatString() == null
        && LOCAL_DATE_FORMATS.stream().anyMatch(formats -> formats.contains(format));
  }

  /**
   * Returns a date as text, so that an age of 3-4 which the spreadsheet took for a date cannot pass
   * as 45355.
   */
  private static String date(LocalDateTime stored, double days) {
    LocalDateTime time = stored.plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
    return days < 1
        ? time.toLocalTime().toString()
        : time.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? time.toLocalDate().toString()
            : time.toString();
  }

  private void checkFormula(Cell cell, int column) {
    if (cell.getValue() == null) {
      (cell.getRawValue() == null ? unstored : blankFormulas)
          .add(
              () ->
                  Problem.error(
                      "missing-value",
                      place(line, column),
                      "this formula has no stored value; open the workbook in a spreadsheet program"
                          + " and save it, or clear the cell"));
    } else if (cell.getValue() instanceof BigDecimal stored && stored.signum() == 0) {
      zeros.add(
          () ->
              Problem.warning(
                  "formula-not-calculated",
                  place(line, column),
                  "this formula is stored as 0, in a workbook that asks to be recalculated; open it"
                      + " in a spreadsheet program, recalculate it and save it"));
      firstZero = firstZero.or(() -> Optional.of(place(line, column)));
    } else {
      calculated = true;
    }
  }

  /**
   * Reports the doubtful cells. Programs that write formulas without working them out store
   * nothing, or 0.
   */
  void report(Problems problems) {
    unstored.report(problems);
    hidden.report(problems);
    beyond.ifPresent(
        place ->
            problems.note(
                "cells-beyond-range",
                place,
                "the cells go on here, past the range, and are left out"));
    if (calculated && uncalculated) {
      zeros.report(problems);
    }
    if (!calculated) {
      blankFormulas.report(problems);
      firstZero.ifPresent(
          place ->
              problems.warn(
                  "formula-not-calculated",
                  place,
                  "every formula here is stored as 0, as if none had been worked out; open the"
                      + " workbook in a spreadsheet program, recalculate it and save it"));
    }
  }

  private Place place(int row, int column) {
    return Place.inSheet(start.file(), start.sheet(), row, column);
  }

  Place start() {
    return start;
  }

  RawRows records() {
    // The table must not keep this collector and its buffers alive.
    Place corner = start;
    return records.build(
        (row, index) -> Place.inSheet(corner.file(), corner.sheet(), row, corner.column() + index));
  }

  boolean showsPercent(int column) {
    return percentColumns.get(column);
  }
}
