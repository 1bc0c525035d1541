package org.otolith.data.internal.csv;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Severity;
import org.otolith.data.internal.table.Numbers;

/** How one file writes its numbers: the decimal mark, and with it the mark that groups digits. */
final class NumberStyle {
  private static final NumberStyle POINT = new NumberStyle(".", ",");
  private static final NumberStyle COMMA = new NumberStyle(",", ".");
  private static final String SPACERS = "\\h'\\u2019";
  private static final char MINUS_SIGN = 0x2212;

  /** Halfway, on a log scale, to the thousand that the two readings differ by. */
  private static final double FAR_ABOVE = 32;

  private final String decimal;
  private final Pattern number;
  private final Pattern grouping;

  private NumberStyle(String decimal, String group) {
    this.decimal = decimal;
    String marks = "[" + group + SPACERS + "]";
    String mark = "[" + decimal + "]";
    grouping = Pattern.compile(marks);
    number =
        Pattern.compile(
            "[+-]?((\\d+|[1-9]\\d{0,2}("
                + marks
                + "\\d{3})+)("
                + mark
                + "\\d*)?|"
                + mark
                + "\\d+)([eE][+-]?\\d+)?");
  }

  /** The style that the file's numbers prove. Where they prove none and it matters, an error. */
  static NumberStyle of(Frame frame, char separator, Optional<Character> declared) {
    if (declared.isPresent()) {
      return declared.get() == ',' ? COMMA : POINT;
    }
    int forPoint = 0;
    int forComma = 0;
    Field doubtful = null;
    for (Row row : frame.rows()) {
      for (Field field : row.fields()) {
        double withPoint = POINT.parse(field.text());
        double withComma = COMMA.parse(field.text());
        if (Double.isNaN(withPoint) != Double.isNaN(withComma)) {
          forPoint += Double.isNaN(withComma) ? 1 : 0;
          forComma += Double.isNaN(withPoint) ? 1 : 0;
        } else if (doubtful == null
            && Double.compare(withPoint, withComma) != 0
            && (separator == ';' || field.text().contains(","))) {
          doubtful = field;
        }
      }
    }
    if (doubtful != null && (forPoint == 0) == (forComma == 0)) {
      String readings =
          "\""
              + doubtful.text()
              + "\" is "
              + Numbers.exact(POINT.parse(doubtful.text()))
              + " with a decimal point and "
              + Numbers.exact(COMMA.parse(doubtful.text()))
              + " with a decimal comma";
      throw new ProblemException(
          doubtful.place(),
          readings
              + ", and the file does not show which is meant; add decimal = \".\" or decimal ="
              + " \",\" to csv(...)");
    }
    return forComma > forPoint ? COMMA : POINT;
  }

  /** Warns of a 1.250 that is read as 1250 in a column whose other numbers are near 1.25. */
  void doubtGrouping(List<Field> column, Problems problems) {
    NumberStyle other = decimal.equals(".") ? COMMA : POINT;
    Predicate<Field> grouped =
        field -> Math.abs(parse(field.text())) > Math.abs(other.parse(field.text()));
    OptionalDouble largest =
        column.stream()
            .filter(grouped.negate())
            .mapToDouble(field -> Math.abs(parse(field.text())))
            .filter(size -> size > 0)
            .max();
    problems.addFolded(
        column.stream()
            .filter(grouped)
            .filter(
                field ->
                    largest.isPresent()
                        && Math.abs(parse(field.text())) > FAR_ABOVE * largest.getAsDouble())
            .map(
                field ->
                    new Problem(
                        Severity.WARNING,
                        field.place(),
                        "\""
                            + field.text()
                            + "\" is read as "
                            + Numbers.exact(parse(field.text()))
                            + ", since this file's decimal mark is \""
                            + decimal
                            + "\"; that is far above the rest of its column, so use that mark if "
                            + Numbers.exact(other.parse(field.text()))
                            + " is meant"))
            .toList());
  }

  /** NaN unless the text is a finite number in this style. */
  double parse(String written) {
    String text = written.replace(MINUS_SIGN, '-');
    if (!number.matcher(text).matches()) {
      return Double.NaN;
    }
    double value = Double.parseDouble(grouping.matcher(text).replaceAll("").replace(decimal, "."));
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
