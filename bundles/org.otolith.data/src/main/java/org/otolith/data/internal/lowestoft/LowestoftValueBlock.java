package org.otolith.data.internal.lowestoft;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.core.stock.Span;

/**
 * The rows of values that a header calls for. It takes just those, and reports whatever else is
 * there.
 *
 * @param labels the year of each row, or nothing for one row that holds for all years
 * @param width the values in a row
 * @param rowsHeader the header line that gives the number of rows
 * @param widthHeader the one that gives their width
 */
record LowestoftValueBlock(
    Optional<Span> labels, int width, LowestoftLine rowsHeader, LowestoftLine widthHeader) {
  List<List<LowestoftLine.Token>> take(
      List<LowestoftLine> lines,
      Function<LowestoftLine.Token, Optional<Problem>> valueFault,
      Problems problems) {
    int count = labels.map(Span::size).orElse(1);
    int present = lines.size();
    while (present > 0 && isNote(lines.get(present - 1))) {
      present--;
    }
    if (present < count) {
      LowestoftLine last = present == 0 ? rowsHeader : lines.get(present - 1);
      problems.error(
          "bad-layout",
          last.place(),
          "the data end here after %s, but %s; add the lost rows, or correct the header",
          Wording.count(present, "row"),
          callsFor(count));
    }
    List<LowestoftLine> rows = lines.subList(0, Math.min(count, present));
    problems.addFolded(rows.stream().flatMap(row -> faults(row).stream()).toList());
    problems.addFolded(
        rows.stream()
            .filter(row -> !isNote(row))
            .flatMap(row -> row.tokens().stream().limit(width))
            .flatMap(token -> valueFault.apply(token).stream())
            .toList());
    problems.addFolded(shortRowsEndingInYear(rows));
    problems.stopOnErrors();
    reportSurplusValues(rows, problems);
    reportSurplusLines(rows, lines.subList(count, lines.size()), problems);
    return rows.stream().map(row -> row.tokens().subList(0, width)).toList();
  }

  /**
   * Returns whether a line is a note. A note of a change may begin with a year, and must not pass
   * for a row.
   */
  private boolean isNote(LowestoftLine line) {
    if (line.isAllValues()) {
      return false;
    }
    List<LowestoftLine.Token> values = line.values();
    long words =
        line.tokens().stream()
            .filter(token -> token.text().matches(".*\\p{L}{2}.*") && !token.isValue())
            .count();
    return words > 0
        && (values.isEmpty()
            ? words * 2 >= line.tokens().size() || line.tokens().size() < width
            : values.size() == 1
                && NumberText.isYear(values.get(0).number())
                && (width == 1
                    || line.tokens().stream().filter(LowestoftLine.Token::isValue).count()
                        < Math.max(2, width - 1)));
  }

  private String callsFor(int count) {
    return "the header on line "
        + rowsHeader.number()
        + " calls for "
        + Wording.count(count, "row")
        + labels.map(years -> " (years " + years + ")").orElse("");
  }

  private List<Problem> faults(LowestoftLine row) {
    if (isNote(row)) {
      return List.of(
          Problem.error(
              "bad-layout",
              row.place(),
              "this text stands where a row of data is due; start it with #, or move it below the"
                  + " data"));
    }
    List<Problem> faults =
        row.tokens().stream()
            .limit(width)
            .filter(token -> !token.isValue())
            .map(
                token ->
                    Problem.error(
                        "not-a-number", token.place(), "%s", Cell.notANumber(token.text())))
            .toList();
    if (row.tokens().size() < width) {
      return Stream.concat(
              faults.stream(),
              Stream.of(
                  Problem.error(
                      "bad-layout",
                      row.place(),
                      "this row has %s, but the header on line %s calls for %s; add the lost value"
                          + " (NA if it is missing), or correct the header",
                      Wording.count(row.tokens().size(), "value"),
                      widthHeader.number(),
                      width)))
          .toList();
    }
    return faults;
  }

  /**
   * Finds rows that lack a value but end in their year, which would otherwise be read as their last
   * value.
   */
  private List<Problem> shortRowsEndingInYear(List<LowestoftLine> rows) {
    List<LowestoftLine> labelled =
        IntStream.range(0, rows.size())
            .filter(
                i -> labels.isPresent() && last(rows.get(i)).number() == labels.get().first() + i)
            .mapToObj(rows::get)
            .toList();
    // One row alone may end in its year by chance.
    return labelled.stream()
        .filter(row -> labelled.size() > 1 && row.tokens().size() == width)
        .map(
            row ->
                Problem.error(
                    "bad-layout",
                    last(row).place(),
                    "before this year stand %s, but the header on line %s calls for %s; add the"
                        + " lost value (NA if it is missing), or correct the header",
                    Wording.count(width - 1, "value"),
                    widthHeader.number(),
                    width))
        .toList();
  }

  private static LowestoftLine.Token last(LowestoftLine row) {
    return row.tokens().get(row.tokens().size() - 1);
  }

  private void reportSurplusValues(List<LowestoftLine> rows, Problems problems) {
    List<LowestoftLine> longer = new ArrayList<>();
    int yearFirst = 0;
    for (int i = 0; i < rows.size(); i++) {
      List<LowestoftLine.Token> tokens = rows.get(i).tokens();
      double year = labels.isPresent() ? labels.get().first() + i : Double.NaN;
      if (tokens.size() > width
          && !(tokens.size() == width + 1 && tokens.get(width).number() == year)) {
        longer.add(rows.get(i));
        yearFirst += tokens.get(0).number() == year ? 1 : 0;
      }
    }
    if (yearFirst * 2 > rows.size()) {
      throw new ProblemException(
          "bad-layout",
          longer.get(0).tokens().get(0).place(),
          "the rows begin with their year, which would be read as a value; remove the years, or"
              + " move them to the ends of the rows");
    }
    if (!longer.isEmpty()) {
      // One long row among many is more likely a number split by a stray space than an unused age.
      String which =
          longer.size() == 1 ? "this row holds" : longer.size() + " rows from here on hold";
      problems.warn(
          "row-left-out",
          longer.get(0).tokens().get(width).place(),
          "%s more than the %s that the header on line %s calls for, and the rest is left out; %s",
          which,
          Wording.count(width, "value"),
          widthHeader.number(),
          longer.size() * 2 > rows.size()
              ? "if it is wanted, correct the header"
              : "check that no number is split by a space");
    }
  }

  private void reportSurplusLines(
      List<LowestoftLine> rows, List<LowestoftLine> after, Problems problems) {
    List<LowestoftLine> surplus = after.stream().filter(line -> !isNote(line)).toList();
    if (!surplus.isEmpty()) {
      String extra = Wording.count(surplus.size(), "more row") + " from here on";
      if (labels.isEmpty()
          && surplus.stream().allMatch(line -> numbers(line).equals(numbers(rows.get(0))))) {
        problems.note(
            "row-used-for-all-years",
            surplus.get(0).place(),
            "the first row holds for all years; the %s only repeat it",
            extra);
      } else {
        problems.warn(
            "row-left-out",
            surplus.get(0).place(),
            "%s, so the %s went unread; %s",
            callsFor(rows.size()),
            extra,
            labels.isEmpty()
                ? "if the values change by year, set the format code to 1"
                : "if a year was added, correct the header, and if one is repeated, remove"
                    + " it");
      }
    }
    after.stream()
        .filter(this::isNote)
        .findFirst()
        .ifPresent(
            line ->
                problems.note(
                    "text-left-out", line.place(), "the text below the data is taken as notes"));
  }

  private static List<Double> numbers(LowestoftLine line) {
    return line.tokens().stream().map(LowestoftLine.Token::number).toList();
  }
}
