package org.otolith.methods.internal.assessment.vpa;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.tunedvpa.CohortStartRules;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.Weighting;
import org.otolith.core.stock.YearAge;
import org.otolith.core.vpa.CohortStart;
import org.otolith.core.vpa.Fishing;
import org.otolith.core.vpa.OldestAgeRule;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;
import org.otolith.methods.internal.shared.vpa.OldestAgeF;

/** Reads the settings that start a VPA's cohorts: first those that name a cell, then the rest. */
final class CohortStartReader {
  private static final String FISHING_COLUMN = "fishing";
  private static final double FIRST_GUESS = 0.5;
  private final Stock stock;
  private final Settings settings;
  private final Problems problems;
  private final CohortStartList starts;
  private final int lastYear;

  private final int oldest;

  CohortStartReader(Stock stock, Settings settings, Problems problems) {
    this.stock = stock;
    this.settings = settings;
    this.problems = problems;
    starts = new CohortStartList(stock);
    lastYear = stock.years().last();
    oldest = stock.trueAges().last();
  }

  /**
   * Returns the starts, and fails unless each cohort has just one.
   *
   * @param tunedAges the ages of the last year at which a first guess will do
   * @param usualOldest how a tuning weights its rule for the oldest age, if none is written
   */
  UntunedVpa read(Set<Integer> tunedAges, Optional<Weighting> usualOldest) {
    Optional<YearAgeGrid> f = settings.get(VpaMethod.TERMINAL_F).map(this::terminalF);
    int youngest = stock.ages().first();
    Optional<YearAgeGrid> recruits =
        settings.get(VpaMethod.RECRUITS).map(given -> byYear("recruits", given, youngest));
    if (f.isPresent() && namesCells(f.get())) {
      for (YearAge cell : cells(f.get(), stock.ages())) {
        startFromF(f.get(), cell, writtenFishing(f.get(), cell));
      }
    }
    settings.get(VpaMethod.TERMINAL_N).ifPresent(this::startFromTerminalNumbers);
    if (recruits.isPresent() && !recruits.get().years().isEmpty()) {
      cells(recruits.get(), stock.ages()).forEach(cell -> startFromNumbers(recruits.get(), cell));
    }
    Optional<YearAgeGrid> fByAge = f.filter(grid -> !namesCells(grid));
    fByAge.ifPresent(this::startLastYear);
    for (int age : tunedAges) {
      YearAge cell = new YearAge(lastYear, age);
      if (!starts.isStarted(cell)) {
        starts.add(CohortStart.fromF(cell, FIRST_GUESS, fishing(cell)), settings.place());
      }
    }
    Optional<OldestAgeRule> rule = oldestAgeRule(usualOldest);
    if (rule.isEmpty()) {
      startOldestAge(fByAge);
    }
    if (recruits.isPresent() && recruits.get().years().isEmpty()) {
      startRemainingRecruits(recruits.get(), unstarted(rule));
    }
    problems.addFolded(starts.doubled());
    problems.stopOnErrors();
    refuseUnstarted(unstarted(rule));
    double plusGroupRatio = settings.get(OldestAgeF.PLUS_GROUP_RATIO);
    return new UntunedVpa(settings.get(VpaMethod.EQUATION), starts.starts(), rule, plusGroupRatio);
  }

  private YearAgeGrid terminalF(LocatedTable given) {
    UnaryOperator<Column> labelFishing =
        column -> column.name().equals(FISHING_COLUMN) ? column.as(Column.Role.LABEL) : column;
    LocatedTable numbers = new LocatedTable(given.table().map(labelFishing), given.place());
    return byAge("terminal_f", SettingTypes.series(numbers, "f", Unit.NONE));
  }

  private YearAgeGrid byAge(String name, LocatedTable given) {
    Span listed = given.table().rowCount() == stock.ages().size() ? stock.ages() : stock.trueAges();
    YearAgeGrid grid = new YearAgeGrid(name, YearAgeGrid.byAge(name, given, listed));
    if (!grid.years().isEmpty() && (grid.ages().isEmpty() || stock.isSingleCohort())) {
      String message =
          stock.isSingleCohort()
              ? "a single cohort has no years; give %s as a number, or at one age"
              : "%s by year needs an age in each row too; add the ages, or use oldest_f for the"
                  + " oldest age";
      throw new ProblemException("wrong-shape", grid.place(), message, name);
    }
    return grid;
  }

  private YearAgeGrid byYear(String name, LocatedTable given, int age) {
    YearAgeGrid grid = new YearAgeGrid(name, given);
    if (stock.isSingleCohort() && !grid.years().isEmpty()) {
      throw new ProblemException(
          "wrong-shape", grid.place(), "a single cohort has no years; give %s as a number", name);
    }
    if (grid.ages().stream().anyMatch(written -> written != age)) {
      throw new ProblemException(
          "not-aligned",
          grid.place(),
          "%s belongs to age %s, but this has %s; give a number or a series by year",
          name,
          age,
          Wording.runs(Column.AGE, grid.ages()));
    }
    return grid;
  }

  private boolean namesCells(YearAgeGrid grid) {
    return !grid.years().isEmpty() || (stock.isSingleCohort() && !grid.ages().isEmpty());
  }

  /** Returns the cells at which a table has a value. One outside the stock is an error. */
  private List<YearAge> cells(YearAgeGrid grid, Span ages) {
    List<YearAge> cells = new ArrayList<>();
    List<Problem> outside = new ArrayList<>();
    for (int year : grid.years().isEmpty() ? Set.of(lastYear) : grid.years()) {
      for (int age : grid.ages().isEmpty() ? Set.of(ages.first()) : grid.ages()) {
        YearAge cell = new YearAge(year, age);
        if (Double.isNaN(grid.at(year, age))) {
          continue;
        }
        if (stock.years().contains(year) && ages.contains(age)) {
          cells.add(cell);
        } else {
          outside.add(
              Problem.error(
                  "outside-data",
                  grid.placeOf(year, age),
                  "%s at %s does not line up with the stock, whose cohorts have %sages %s; correct"
                      + " it, or filter it out",
                  grid.name(),
                  stock.describe(cell),
                  stock.isSingleCohort() ? "" : "years " + stock.years() + " and ",
                  ages));
        }
      }
    }
    problems.addFolded(outside);
    return cells;
  }

  private void startFromTerminalNumbers(LocatedTable given) {
    YearAgeGrid grid = byAge("terminal_n", given);
    if (grid.ages().isEmpty() && !stock.isSingleCohort()) {
      throw new ProblemException(
          "missing-setting",
          grid.place(),
          "terminal_n needs ages; give a series by age, such as [3 = 5000], or rows of year and"
              + " age");
    }
    for (YearAge cell :
        cells(grid, grid.ages().isEmpty() ? new Span(oldest, oldest) : stock.ages())) {
      if (cell.age() > oldest) {
        problems.warn(
            "unused-data",
            grid.placeOf(cell.year(), cell.age()),
            "the plus group takes its numbers from its catch, so those in terminal_n went unused;"
                + " filter them out, as in x[age = %s]",
            stock.trueAges());
      } else {
        startFromNumbers(grid, cell);
      }
    }
  }

  private void startLastYear(YearAgeGrid f) {
    Span listed = f.ages().contains(stock.ages().last()) ? stock.ages() : stock.trueAges();
    Span ages = stock.isSingleCohort() ? new Span(oldest, oldest) : listed;
    if (stock.isSingleCohort() && starts.isStarted(new YearAge(lastYear, oldest))) {
      problems.error(
          "cohort-started-twice",
          f.place(),
          "terminal_f and terminal_n both start this cohort; keep one");
    }
    for (int age : ages) {
      YearAge cell = new YearAge(lastYear, age);
      offerF(f, cell, writtenFishing(f, cell));
    }
    List<Integer> unused = f.ages().stream().filter(age -> !ages.contains(age)).toList();
    if (!unused.isEmpty()) {
      problems.warn(
          "unused-data",
          f.placeOf(lastYear, unused.get(0)),
          "terminal_f has %s, which the stock has not, and which went unused; check that the ages"
              + " line up",
          Wording.runs(Column.AGE, unused));
    }
  }

  private Optional<OldestAgeRule> oldestAgeRule(Optional<Weighting> usual) {
    Optional<OldestAgeF> given = settings.get(VpaMethod.OLDEST_F);
    Fishing fishing = fishing(new YearAge(lastYear - 1, oldest));
    if (given.isEmpty()) {
      Span trueAges = stock.trueAges();
      return usual.map(
          mean -> new OldestAgeRule(CohortStartRules.usualRule(trueAges).ages(), 1, mean, fishing));
    }
    if (stock.isSingleCohort()) {
      throw new ProblemException(
          "conflicting-settings",
          settings.place(VpaMethod.OLDEST_F),
          "a single cohort is started by terminal_f; use that");
    }
    return given.get().rule(stock.trueAges(), fishing);
  }

  /** Starts the cohorts that end at the oldest age from oldest_f, or else from terminal_f. */
  private void startOldestAge(Optional<YearAgeGrid> terminalF) {
    List<YearAge> cells =
        stock.years().stream().mapToObj(year -> new YearAge(year, oldest)).toList();
    Optional<LocatedTable> given = settings.get(VpaMethod.OLDEST_F).flatMap(OldestAgeF::byYear);
    if (given.isEmpty()) {
      terminalF.ifPresent(f -> cells.forEach(cell -> offerF(f, cell, writtenFishing(f, cell))));
      return;
    }
    YearAgeGrid f = byYear("oldest_f", given.get(), oldest);
    cells.forEach(cell -> offerF(f, cell, fishing(cell)));
    List<Integer> unused =
        f.years().stream().filter(year -> !stock.years().contains(year)).toList();
    if (!unused.isEmpty()) {
      problems.warn(
          "unused-data",
          f.placeOf(unused.get(0), oldest),
          "oldest_f has %s, which the stock has not, and which went unused; check that the years"
              + " line up",
          Wording.runs(Column.YEAR, unused));
    }
  }

  private void startRemainingRecruits(YearAgeGrid recruits, List<YearAge> unstarted) {
    int youngest = stock.ages().first();
    List<YearAge> firstCells =
        unstarted.stream().map(starts::firstCell).filter(cell -> cell.age() == youngest).toList();
    if (firstCells.isEmpty()) {
      problems.error(
          "cohort-started-twice",
          recruits.place(),
          "every year class has another start, so these recruits would go unused; give them by"
              + " year, as in [%s], or remove them",
          stock.isSingleCohort() ? "..." : lastYear + " = ...");
    }
    firstCells.forEach(cell -> startFromNumbers(recruits, cell));
  }

  private List<YearAge> unstarted(Optional<OldestAgeRule> rule) {
    return starts.unstarted().stream()
        .filter(cell -> rule.isEmpty() || cell.age() < oldest)
        .toList();
  }

  private void refuseUnstarted(List<YearAge> lastCells) {
    if (lastCells.isEmpty()) {
      return;
    }
    List<Integer> ages =
        lastCells.stream().filter(cell -> cell.year() == lastYear).map(YearAge::age).toList();
    List<Integer> years =
        lastCells.stream().map(YearAge::year).filter(year -> year < lastYear).toList();
    StringJoiner where = new StringJoiner(" and at ");
    if (!ages.isEmpty()) {
      where.add(Wording.runs(Column.AGE, ages) + " in " + lastYear);
    }
    if (!years.isEmpty()) {
      where.add("age " + oldest + " in " + Wording.runs(Column.YEAR, years));
    }
    String cohorts =
        lastCells.size() == 1 ? "the cohort that ends at " : "the cohorts that end at ";
    throw new ProblemException(
        "cohort-not-started",
        settings.place(VpaMethod.TERMINAL_F),
        "nothing starts %s; assume an F in terminal_f%s, or numbers in terminal_n or recruits",
        stock.isSingleCohort() ? "the cohort" : cohorts + where,
        years.isEmpty() ? "" : " or oldest_f");
  }

  /** Starts a cohort from the F of a cell, if there is one and the cohort has no start yet. */
  private void offerF(YearAgeGrid grid, YearAge cell, Fishing fishing) {
    if (!starts.isStarted(cell) && !Double.isNaN(grid.at(cell.year(), cell.age()))) {
      startFromF(grid, cell, fishing);
    }
  }

  private void startFromF(YearAgeGrid grid, YearAge cell, Fishing fishing) {
    start(grid, cell, "F", f -> CohortStart.fromF(cell, f, fishing));
  }

  private void startFromNumbers(YearAgeGrid grid, YearAge cell) {
    Fishing fishing = fishing(starts.lastCell(cell));
    start(grid, cell, "number", numbers -> CohortStart.fromNumbers(cell, numbers, fishing));
  }

  private void start(
      YearAgeGrid grid, YearAge cell, String what, DoubleFunction<CohortStart> from) {
    double value = grid.at(cell.year(), cell.age());
    Place place = grid.placeOf(cell.year(), cell.age());
    if (value > 0) {
      starts.add(from.apply(value), place);
    } else {
      problems.error("out-of-range", place, "a starting %s must be above 0; correct it", what);
    }
  }

  private Fishing fishing(YearAge cell) {
    Fishing usual = settings.get(VpaMethod.FISHING);
    boolean earlierOldest = cell.age() == oldest && cell.year() < lastYear;
    return earlierOldest ? settings.get(VpaMethod.OLDEST_FISHING).orElse(usual) : usual;
  }

  /** Returns what the fishing column of terminal_f says of a cell, or else what the step says. */
  private Fishing writtenFishing(YearAgeGrid f, YearAge cell) {
    LocatedTable given = settings.get(VpaMethod.TERMINAL_F).orElseThrow();
    Optional<Column> column = given.table().find(FISHING_COLUMN);
    OptionalInt row = f.row(cell.year(), cell.age());
    Cell word =
        column.isPresent() && row.isPresent() ? column.get().cell(row.getAsInt()) : Cell.EMPTY;
    if (word.isEmpty()) {
      return fishing(cell);
    }
    Value value = new Value.Word(Column.normalise(word.written()));
    LocatedValue located = new LocatedValue(value, word.placeOr(given.place()));
    return ValueType.of(VpaMethod.FISHING.type()).read(located, FISHING_COLUMN);
  }
}
