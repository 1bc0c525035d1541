package org.otolith.methods.internal.assessment.vpa;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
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
  private final Set<Integer> tunedAges;
  private final Optional<Weighting> usualOldest;

  /** Tuning supplies a first guess at some ages of the last year, and a rule for the oldest age. */
  CohortStartReader(
      Stock stock,
      Settings settings,
      Set<Integer> tunedAges,
      Optional<Weighting> usualOldest,
      Problems problems) {
    this.tunedAges = tunedAges;
    this.usualOldest = usualOldest;
    this.stock = stock;
    this.settings = settings;
    this.problems = problems;
    starts = new CohortStartList(stock);
    lastYear = stock.years().last();
    oldest = stock.trueAges().last();
  }

  UntunedVpa posed() {
    Optional<LocatedTable> terminalF = settings.get(VpaMethod.TERMINAL_F);
    Optional<YearAgeGrid> f =
        terminalF.map(
            given ->
                grid("terminal_f", SettingTypes.series(withoutFishing(given), "f", Unit.NONE)));
    Optional<YearAgeGrid> recruits =
        settings.get(VpaMethod.RECRUITS).map(given -> byYear("recruits", given));
    Function<YearAge, Fishing> fishing =
        cell ->
            f.flatMap(grid -> written(terminalF.orElseThrow(), grid, cell))
                .orElseGet(() -> fishing(cell));

    f.filter(this::namesCells)
        .ifPresent(
            grid ->
                cells("terminal_f", grid, stock.ages())
                    .forEach(cell -> startFromF(grid, cell, fishing.apply(cell))));
    settings
        .get(VpaMethod.TERMINAL_N)
        .map(given -> grid("terminal_n", given))
        .ifPresent(this::terminalNumbers);
    recruits
        .filter(grid -> !grid.years().isEmpty())
        .ifPresent(
            grid ->
                cells("recruits", grid, stock.ages())
                    .forEach(cell -> startFromNumbers(grid, cell)));
    f.filter(grid -> !namesCells(grid)).ifPresent(grid -> lastYear(grid, fishing));
    tunedAges.stream()
        .map(age -> new YearAge(lastYear, age))
        .filter(cell -> !starts.isStarted(cell))
        .forEach(
            cell ->
                starts.add(CohortStart.fromF(cell, FIRST_GUESS, fishing(cell)), settings.place()));
    Optional<OldestAgeRule> rule = oldestAge(f.filter(grid -> !namesCells(grid)), fishing);
    recruits
        .filter(grid -> grid.years().isEmpty())
        .ifPresent(grid -> remainingRecruits(grid, rule));
    problems.addFolded(starts.doubled());
    problems.stopOnErrors();
    requireAllStarted(rule);
    return new UntunedVpa(
        settings.get(VpaMethod.EQUATION),
        starts.all(),
        rule,
        settings.get(VpaMethod.PLUS_GROUP_RATIO));
  }

  private YearAgeGrid grid(String name, LocatedTable given) {
    Span listed = given.table().rowCount() == stock.ages().size() ? stock.ages() : stock.trueAges();
    YearAgeGrid grid = new YearAgeGrid(name, YearAgeGrid.byAge(name, given, listed));
    if (!grid.years().isEmpty() && (grid.ages().isEmpty() || stock.isSingleCohort())) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s",
          stock.isSingleCohort()
              ? "a single cohort has no years; give " + name + " as a number, or at one age"
              : name
                  + " by year needs an age in each row too; add the ages, or use oldest_f for the"
                  + " oldest age");
    }
    return grid;
  }

  private YearAgeGrid byYear(String name, LocatedTable given) {
    YearAgeGrid grid = new YearAgeGrid(name, given);
    if (stock.isSingleCohort() && !grid.years().isEmpty()) {
      throw new ProblemException(
          "wrong-shape", grid.place(), "a single cohort has no years; give %s as a number", name);
    }
    int age = name.equals("recruits") ? stock.ages().first() : oldest;
    if (grid.ages().stream().anyMatch(other -> other != age)) {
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

  /** The cells at which a table has a value. One outside the stock is an error. */
  private List<YearAge> cells(String name, YearAgeGrid grid, Span ages) {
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
                  name,
                  stock.describe(cell),
                  stock.isSingleCohort() ? "" : "years " + stock.years() + " and ",
                  ages));
        }
      }
    }
    problems.addFolded(outside);
    return cells;
  }

  private void terminalNumbers(YearAgeGrid grid) {
    if (grid.ages().isEmpty() && !stock.isSingleCohort()) {
      throw new ProblemException(
          "missing-setting",
          grid.place(),
          "terminal_n needs ages; give a series by age, such as [3 = 5000], or rows of year and"
              + " age");
    }
    for (YearAge cell :
        cells(
            "terminal_n", grid, grid.ages().isEmpty() ? new Span(oldest, oldest) : stock.ages())) {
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

  private void lastYear(YearAgeGrid grid, Function<YearAge, Fishing> fishing) {
    Span ages =
        stock.isSingleCohort()
            ? new Span(oldest, oldest)
            : grid.ages().contains(stock.ages().last()) ? stock.ages() : stock.trueAges();
    if (stock.isSingleCohort() && starts.isStarted(new YearAge(lastYear, oldest))) {
      problems.error(
          "cohort-started-twice",
          grid.place(),
          "terminal_f and terminal_n both start this cohort; keep one");
    }
    ages.stream()
        .mapToObj(age -> new YearAge(lastYear, age))
        .forEach(cell -> offerF(grid, cell, fishing.apply(cell)));
    List<Integer> unused = grid.ages().stream().filter(age -> !ages.contains(age)).toList();
    if (!unused.isEmpty()) {
      problems.warn(
          "unused-data",
          grid.placeOf(lastYear, unused.get(0)),
          "terminal_f has %s, which the stock has not, and which went unused; check that the ages"
              + " line up",
          Wording.runs(Column.AGE, unused));
    }
  }

  private Optional<OldestAgeRule> oldestAge(
      Optional<YearAgeGrid> terminalF, Function<YearAge, Fishing> fishing) {
    Optional<OldestAgeFSetting> given = settings.get(VpaMethod.OLDEST_F);
    if (given.isPresent() && stock.isSingleCohort()) {
      throw new ProblemException(
          "conflicting-settings",
          settings.place(VpaMethod.OLDEST_F),
          "a single cohort is started by terminal_f; use that");
    }
    if (given.isPresent() && given.get() instanceof OldestAgeFSetting.MeanOf mean) {
      return Optional.of(mean.rule(stock.trueAges(), fishing(new YearAge(lastYear - 1, oldest))));
    }
    if (given.isEmpty() && usualOldest.isPresent()) {
      return Optional.of(
          new OldestAgeRule(
              CohortStartRules.usualRule(stock.trueAges()).ages(),
              1,
              usualOldest.get(),
              fishing(new YearAge(lastYear - 1, oldest))));
    }
    Optional<YearAgeGrid> own =
        given.map(rule -> byYear("oldest_f", ((OldestAgeFSetting.ByYear) rule).f()));
    List<YearAge> cells =
        stock.years().stream().mapToObj(year -> new YearAge(year, oldest)).toList();
    own.ifPresentOrElse(
        grid -> {
          cells.forEach(cell -> offerF(grid, cell, fishing(cell)));
          List<Integer> outside =
              grid.years().stream().filter(year -> !stock.years().contains(year)).toList();
          if (!outside.isEmpty()) {
            problems.warn(
                "unused-data",
                grid.placeOf(outside.get(0), oldest),
                "oldest_f has %s, which the stock has not, and which went unused; check that the"
                    + " years line up",
                Wording.runs(Column.YEAR, outside));
          }
        },
        () ->
            terminalF.ifPresent(
                grid -> cells.forEach(cell -> offerF(grid, cell, fishing.apply(cell)))));
    return Optional.empty();
  }

  private void remainingRecruits(YearAgeGrid grid, Optional<OldestAgeRule> rule) {
    List<YearAge> firstCells =
        open(rule).stream()
            .map(cell -> starts.cohort(cell).get(0))
            .filter(cell -> cell.age() == stock.ages().first())
            .toList();
    if (firstCells.isEmpty()) {
      problems.error(
          "cohort-started-twice",
          grid.place(),
          "every year class has another start, so these recruits would go unused; give them by"
              + " year, as in [%s], or remove them",
          stock.isSingleCohort() ? "..." : lastYear + " = ...");
    }
    firstCells.forEach(cell -> startFromNumbers(grid, cell));
  }

  private List<YearAge> open(Optional<OldestAgeRule> rule) {
    return starts.unstarted().stream()
        .filter(cell -> rule.isEmpty() || cell.age() < oldest)
        .toList();
  }

  private void requireAllStarted(Optional<OldestAgeRule> rule) {
    List<YearAge> open = open(rule);
    if (open.isEmpty()) {
      return;
    }
    List<Integer> ages =
        open.stream().filter(cell -> cell.year() == lastYear).map(YearAge::age).toList();
    List<Integer> years = open.stream().map(YearAge::year).filter(year -> year < lastYear).toList();
    List<String> where = new ArrayList<>();
    if (!ages.isEmpty()) {
      where.add(Wording.runs(Column.AGE, ages) + " in " + lastYear);
    }
    if (!years.isEmpty()) {
      where.add("age " + oldest + " in " + Wording.runs(Column.YEAR, years));
    }
    String which =
        stock.isSingleCohort()
            ? "the cohort"
            : "the "
                + (open.size() == 1 ? "cohort that ends" : "cohorts that end")
                + " at "
                + String.join(" and at ", where);
    throw new ProblemException(
        "cohort-not-started",
        settings.place(VpaMethod.TERMINAL_F),
        "nothing starts %s; assume an F in terminal_f%s, or numbers in terminal_n or recruits",
        which,
        years.isEmpty() ? "" : " or oldest_f");
  }

  private void offerF(YearAgeGrid grid, YearAge cell, Fishing fishing) {
    if (!starts.isStarted(cell) && !Double.isNaN(grid.at(cell.year(), cell.age()))) {
      startFromF(grid, cell, fishing);
    }
  }

  private void startFromF(YearAgeGrid grid, YearAge cell, Fishing fishing) {
    start(grid, cell, "F", f -> CohortStart.fromF(cell, f, fishing));
  }

  private void startFromNumbers(YearAgeGrid grid, YearAge cell) {
    List<YearAge> cohort = starts.cohort(cell);
    start(
        grid,
        cell,
        "number",
        numbers -> CohortStart.fromNumbers(cell, numbers, fishing(cohort.get(cohort.size() - 1))));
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
    return settings
        .get(VpaMethod.OLDEST_FISHING)
        .filter(rule -> cell.age() == oldest && cell.year() < lastYear)
        .orElse(settings.get(VpaMethod.FISHING));
  }

  private static LocatedTable withoutFishing(LocatedTable given) {
    return new LocatedTable(
        given
            .table()
            .map(
                column ->
                    column.name().equals(FISHING_COLUMN) ? column.as(Column.Role.LABEL) : column),
        given.place());
  }

  /** What the fishing column says of a cell, if there is such a column and it is filled. */
  private static Optional<Fishing> written(LocatedTable given, YearAgeGrid grid, YearAge cell) {
    OptionalInt row = grid.row(cell.year(), cell.age());
    return given
        .table()
        .find(FISHING_COLUMN)
        .filter(column -> row.isPresent())
        .map(column -> column.cell(row.orElseThrow()))
        .filter(word -> !word.isEmpty())
        .map(
            word ->
                ValueType.of(VpaMethod.FISHING.type())
                    .read(
                        new LocatedValue(
                            new Value.Word(Column.normalise(word.written())),
                            word.placeOr(given.place())),
                        FISHING_COLUMN));
  }
}
