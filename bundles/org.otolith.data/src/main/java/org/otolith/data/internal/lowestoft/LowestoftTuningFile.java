package org.otolith.data.internal.lowestoft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/**
 * Reads a tuning file. Each fleet has a name, three header lines and a row of effort and catches
 * for each year.
 */
final class LowestoftTuningFile {
  static final int COUNT_BASE = 100;

  private static final int HEADER_LINES = 4;
  private static final List<String> COLUMNS =
      List.of(Column.FLEET, Column.YEAR, Column.AGE, "index", "catch", "effort", "start", "end");

  private final List<List<Cell>> rows = new ArrayList<>();
  private final Map<String, LowestoftLine> names = new HashMap<>();
  private final RepeatedProblems rowsWithoutEffort = new RepeatedProblems();
  private final Set<Double> missing;

  private LowestoftTuningFile(Set<Double> missing) {
    this.missing = missing;
  }

  static Table read(List<LowestoftLine> lines, Set<Double> missing, Problems problems) {
    LowestoftLine countLine = lines.get(0);
    int declared = countLine.whole(0, "100 plus the number of fleets") - COUNT_BASE;
    int[] starts =
        IntStream.range(1, lines.size() - 1)
            .filter(i -> startsFleet(lines.get(i), lines.get(i + 1)))
            .toArray();
    // Files made for the SAM model may carry a count that means nothing, such as 666.
    boolean counted = declared > 0 && declared < COUNT_BASE;
    if (starts.length == 0 || (counted && starts.length < declared)) {
      throw new ProblemException(
          "bad-header",
          countLine.place(),
          "this line declares %s, but the file holds %s; correct the count, or check that each"
              + " fleet's name is followed by its first and last year, in four digits",
          Wording.count(declared, "fleet"),
          starts.length);
    }
    if (starts[0] > 1) {
      problems.warn(
          "row-left-out",
          lines.get(1).place(),
          "this line belongs to no fleet, and is left out; check the name and years that follow"
              + " it");
    }
    int count = counted ? declared : starts.length;
    if (count < starts.length) {
      problems.warn(
          "row-left-out",
          lines.get(starts[count]).place(),
          "line %s declares %s, so the %s from here on went unread; to read all, write %s there",
          countLine.number(),
          Wording.count(count, "fleet"),
          starts.length - count,
          COUNT_BASE + starts.length);
    } else if (!counted) {
      problems.note(
          "no-fleet-count",
          countLine.place(),
          "this is no count of fleets, so all %s in the file are read",
          count);
    }
    LowestoftTuningFile file = new LowestoftTuningFile(missing);
    for (int i = 0; i < count; i++) {
      List<LowestoftLine> fleet =
          lines.subList(starts[i], i + 1 < starts.length ? starts[i + 1] : lines.size());
      problems.attempt(
          () ->
              problems.apart(fleetProblems -> file.rows.addAll(file.fleet(fleet, fleetProblems))));
    }
    file.rowsWithoutEffort.report(problems);
    problems.stopOnErrors();
    return file.table();
  }

  private static boolean startsFleet(LowestoftLine name, LowestoftLine years) {
    List<LowestoftLine.Token> values = years.values();
    return values.size() == 2
        && values.stream().allMatch(token -> NumberText.isYear(token.number()))
        && (!name.isAllValues() || name.tokens().size() == 1);
  }

  private List<List<Cell>> fleet(List<LowestoftLine> lines, Problems problems) {
    LowestoftLine name = lines.get(0);
    requireNewName(name, problems);
    if (lines.size() < HEADER_LINES || lines.get(2).values().size() != 4) {
      throw new ProblemException(
          "bad-header",
          lines.get(Math.min(2, lines.size() - 1)).place(),
          "after a fleet's years come a line with the sex code, effort code, start and end of"
              + " fishing, and a line with its ages; correct this fleet's header");
    }
    Span years = lines.get(1).span(Column.YEAR);
    Span ages = lines.get(3).span(Column.AGE);
    Cell start = cell(lines.get(2).tokens().get(2));
    Cell end = cell(lines.get(2).tokens().get(3));
    List<List<LowestoftLine.Token>> block =
        new LowestoftValueBlock(Optional.of(years), ages.size() + 1, lines.get(1), lines.get(3))
            .take(lines.subList(HEADER_LINES, lines.size()), token -> Optional.empty(), problems);
    if (IntStream.range(0, block.size())
        .allMatch(row -> block.get(row).get(0).number() == years.first() + row)) {
      problems.warn(
          "year-as-effort",
          block.get(0).get(0).place(),
          "each row of this fleet starts with its year, which is read as its effort; write the"
              + " effort there, or 1 for an index");
    }
    List<List<Cell>> read = new ArrayList<>();
    for (int row = 0; row < block.size(); row++) {
      Cell effort = cell(block.get(row).get(0));
      for (int age = ages.first(); age <= ages.last(); age++) {
        Cell caught = cell(block.get(row).get(age - ages.first() + 1));
        double index = effort.number() > 0 ? caught.number() / effort.number() : Double.NaN;
        if (Double.isInfinite(index)) {
          throw new ProblemException(
              "out-of-range",
              effort.placeOr(name.place()),
              "this effort is too small to divide by; correct it");
        }
        read.add(
            List.of(
                Cell.of(name.name()).at(name.place()),
                Cell.of(years.first() + row).at(effort.place()),
                // Ages -1 -1 mark an index of biomass.
                (age < 0 ? Cell.EMPTY : Cell.of(age)).at(lines.get(3).place()),
                Cell.of(index).at(caught.place()),
                caught,
                effort,
                start,
                end));
      }
      if (!(effort.number() > 0)
          && block.get(row).stream().skip(1).anyMatch(token -> token.number() > 0)) {
        int year = years.first() + row;
        rowsWithoutEffort.add(
            () ->
                Problem.warning(
                    "missing-effort",
                    effort.placeOr(name.place()),
                    "this row has catches but no effort above 0, so %s has no index; give its"
                        + " effort",
                    year));
      }
    }
    return read;
  }

  private void requireNewName(LowestoftLine name, Problems problems) {
    LowestoftLine twin = names.putIfAbsent(name.name(), name);
    if (twin != null) {
      problems.error(
          "given-twice",
          name.place(),
          "two fleets are called \"%s\", here and on line %s; rename or remove one",
          name.name(),
          twin.number());
    }
  }

  private Cell cell(LowestoftLine.Token token) {
    return Cell.of(
            token.number() < 0 || missing.contains(token.number()) ? Double.NaN : token.number())
        .at(token.place());
  }

  private Table table() {
    return Table.of(
        IntStream.range(0, COLUMNS.size())
            .mapToObj(
                i ->
                    new Column(
                        COLUMNS.get(i),
                        i < 3 ? Column.Role.KEY : i == 3 ? Column.Role.VALUE : Column.Role.LABEL,
                        Unit.NONE,
                        rows.stream().map(row -> row.get(i)).toList()))
            .toList());
  }
}
