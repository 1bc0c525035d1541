package org.otolith.data.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;

/** Reads the cells of one file, and gathers the faults among them. */
final class CellReader {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "-", "\u2013", "\u2014", ".");

  private final NumberStyle style;
  private final Set<Double> missing;
  private final List<Problem> faults = new ArrayList<>();

  CellReader(NumberStyle style, Set<Double> missing) {
    this.style = style;
    this.missing = missing;
  }

  Cell any(Field field) {
    double number = style.parse(field.text());
    if (MISSING.contains(field.text().toLowerCase(Locale.ROOT)) || missing.contains(number)) {
      return Cell.EMPTY.at(field.place());
    }
    return (Double.isNaN(number) ? Cell.of(field.text()) : Cell.of(number)).at(field.place());
  }

  Cell number(Field field) {
    Cell cell = any(field);
    if (cell.isText()) {
      faults.add(Problem.error(field.place(), Cell.notANumber(field.text())));
    }
    return cell;
  }

  /** A year or an age. It may be a fraction, as of a quarter, but an age alone may be empty. */
  Cell label(String name, Field field) {
    double number = style.parse(field.text());
    Cell cell =
        Labels.parse(field)
            .orElseGet(() -> Double.isNaN(number) ? any(field) : Cell.of(number).at(field.place()));
    if (cell.isText() || (name.equals(Column.YEAR) && (cell.isEmpty() || cell.isPlusGroup()))) {
      faults.add(
          Problem.error(
              field.place(),
              field.isBlank()
                  ? "this row has no year; add it"
                  : "\""
                      + field.text()
                      + "\" is not "
                      + (name.equals(Column.AGE) ? "an age" : "a year")
                      + "; correct it, or remove the row"));
    }
    return cell;
  }

  void report(Problems problems) {
    faults.sort(Comparator.comparingInt(fault -> fault.place().line()));
    problems.addFolded(faults);
    problems.stopOnErrors();
  }
}
