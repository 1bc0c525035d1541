package org.otolith.methods.internal.shared.recruitment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.recruitment.YearClass;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.StaleYears;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * Each year's SSB with the recruits that it spawned, from a fit or from two series.
 *
 * @param lag the age of the recruits
 */
public record SpawnerRecruitPairs(List<YearClass> yearClasses, int lag, List<String> remarks) {
  private static final int FEWEST = 4;
  public static final Declarations DECLARED = new Declarations();
  public static final Setting<Optional<LocatedTable>> SSB =
      DECLARED.optional("ssb", SettingTypes.series(Unit.T), "the fit's", "SSB by year.");
  private static final Setting<Optional<LocatedTable>> RECRUITS =
      DECLARED.optional(
          "recruits",
          SettingTypes.series(Unit.THOUSANDS),
          "the fit's",
          "Recruits, by the year in which they are counted.");
  public static final Setting<Optional<Integer>> RECRUIT_AGE =
      DECLARED.optional(
          "recruit_age",
          SettingTypes.whole(Bounds.between(0, 100)),
          "the fit's first age",
          "The years from spawning to that count.");
  private static final Setting<Optional<Span>> YEARS =
      DECLARED.optional(
          "years",
          SettingTypes.RANGE,
          "all",
          "The year classes to use, by their year of spawning.");

  public static SpawnerRecruitPairs read(Settings step, Problems problems) {
    Optional<AgeStructuredFit> fit = step.get(BiologySettings.OF);
    fit.ifPresent(given -> FitSettings.requireYears(given, step, step.place(BiologySettings.OF)));
    if (fit.isEmpty() && (step.get(SSB).isEmpty() || step.get(RECRUITS).isEmpty())) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "%s needs spawners and recruits; take a fit with of = ..., or give ssb, recruits and"
              + " recruit_age",
          step.name());
    }
    Optional<AgeStructuredFit> fitOfRecruits =
        step.get(RECRUITS).isEmpty() ? fit : Optional.empty();
    int lag = lag(step, fitOfRecruits);
    Map<Integer, Cell> ssb = series(step, SSB, SummaryQuantity.SSB, problems);
    Map<Integer, Cell> recruits = series(step, RECRUITS, SummaryQuantity.RECRUITS, problems);
    problems.stopOnErrors();
    Set<Integer> assumedRecruits =
        fitOfRecruits.map(AgeStructuredFit::assumedRecruits).orElse(Set.of());
    List<Integer> assumed = new ArrayList<>();
    List<YearClass> pairs = new ArrayList<>();
    List<Problem> gaps = new ArrayList<>();
    for (int year : chosenYears(step, ssb.keySet(), recruits.keySet(), lag, problems)) {
      Cell parents = ssb.getOrDefault(year, Cell.EMPTY);
      Cell young = recruits.getOrDefault(year + lag, Cell.EMPTY);
      if (assumedRecruits.contains(year + lag)) {
        assumed.add(year);
      } else if (!(parents.number() > 0)) {
        gaps.add(gap(SSB, year, parents, year, step));
      } else if (!(young.number() > 0)) {
        gaps.add(gap(RECRUITS, year + lag, young, year, step));
      } else {
        pairs.add(new YearClass(year, parents.number(), young.number(), 0));
      }
    }
    problems.addFolded(gaps);
    if (pairs.size() < FEWEST) {
      throw new ProblemException(
          "too-few-years",
          step.place(YEARS),
          "%s needs four year classes with both SSB and recruits, and has %s; add years, or check"
              + " recruit_age",
          step.name(),
          pairs.size());
    }
    String later = lag == 0 ? "the same year" : Wording.count(lag, "year") + " later";
    List<String> remarks = new ArrayList<>();
    remarks.add("The SSB of each year goes with the recruits of " + later + ".");
    if (!assumed.isEmpty()) {
      String years = Wording.runs(Column.YEAR, assumed);
      remarks.add("The fit assumed the year classes of " + years + ", so they are left out.");
    }
    return new SpawnerRecruitPairs(pairs, lag, remarks);
  }

  private static int lag(Settings step, Optional<AgeStructuredFit> fitOfRecruits) {
    Optional<Integer> written = step.get(RECRUIT_AGE);
    if (fitOfRecruits.isEmpty() && written.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "recruits are matched to their parents by their age; add recruit_age = ..., or 0 if they"
              + " are labelled by year class");
    }
    int lag =
        fitOfRecruits.map(fit -> fit.data().stock().ages().first()).orElseGet(written::orElseThrow);
    if (written.orElse(lag) != lag) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(RECRUIT_AGE),
          "the fit's recruits are of age %s; remove recruit_age, or give recruits of that age too",
          lag);
    }
    return lag;
  }

  /** Returns a series by year, from its setting or else from the fit. */
  private static SortedMap<Integer, Cell> series(
      Settings step,
      Setting<Optional<LocatedTable>> setting,
      SummaryQuantity quantity,
      Problems problems) {
    if (step.get(setting).isEmpty()) {
      AgeStructuredFit fit = step.get(BiologySettings.OF).orElseThrow();
      Optional<String> lack = fit.data().lacks(quantity);
      if (lack.isPresent()) {
        problems.error(
            "missing-quantity",
            step.place(BiologySettings.OF),
            "there is no SSB, since %s; add it, or give ssb = ...",
            lack.get());
      }
      SortedMap<Integer, Cell> cells = new TreeMap<>();
      fit.years().forEach(year -> cells.put(year, Cell.of(fit.at(quantity, year))));
      return cells;
    }
    YearAgeGrid grid = new YearAgeGrid(setting.name(), step.get(setting).orElseThrow());
    if (grid.years().isEmpty() || grid.ages().size() > 1) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s must be a series by year alone; give one%s",
          setting.name(),
          grid.ages().isEmpty() ? "" : ", as in x[age = " + grid.ages().first() + "]");
    }
    return grid.byYear(problems);
  }

  /** Returns the years of spawning that both series have, within any that the step chooses. */
  private static List<Integer> chosenYears(
      Settings step, Set<Integer> ofSsb, Set<Integer> ofRecruits, int lag, Problems problems) {
    List<Integer> known = ofSsb.stream().filter(year -> ofRecruits.contains(year + lag)).toList();
    if (step.get(YEARS).isEmpty()) {
      return known;
    }
    Span chosen = step.get(YEARS).orElseThrow();
    if (!known.contains(chosen.first()) || !known.contains(chosen.last())) {
      String fault =
          known.isEmpty()
              ? "no year has both SSB and its recruits"
              : "SSB and its recruits are known for the year classes of "
                  + Wording.runs(Column.YEAR, known);
      throw new ProblemException(
          "outside-data", step.place(YEARS), "%s; choose within those", fault);
    }
    StaleYears.RECRUITS.check(step, YEARS, chosen, Collections.max(known), problems);
    return known.stream().filter(chosen::contains).toList();
  }

  private static Problem gap(Setting<?> series, int year, Cell cell, int yearClass, Settings step) {
    return Problem.warning(
        "missing-data",
        cell.placeOr(step.place()),
        "%s in %s%s, so the year class of %s is left out; supply it, or choose other years",
        series.name(),
        year,
        cell.isEmpty() ? " is missing" : " is 0, which has no logarithm",
        yearClass);
  }

  /**
   * Returns the years from the first year class to the last, with any that are left out between.
   */
  public Span years() {
    return new Span(yearClasses.get(0).year(), yearClasses.get(yearClasses.size() - 1).year());
  }

  /** Returns a value of each year class by its year, and NaN in a year that has none. */
  public IntToDoubleFunction byYear(ToDoubleFunction<YearClass> value) {
    Map<Integer, Double> values = new HashMap<>();
    yearClasses.forEach(pair -> values.put(pair.year(), value.applyAsDouble(pair)));
    return year -> values.getOrDefault(year, Double.NaN);
  }

  public DoubleSummaryStatistics ssb() {
    return yearClasses.stream().mapToDouble(YearClass::ssb).summaryStatistics();
  }

  /** Returns a panel of recruits against SSB, with the pairs drawn over these layers. */
  public PlotPanel scatter(String title, List<PlotLayer> under) {
    // The empty layer keeps the first colour for the dots.
    List<PlotLayer> layers = new ArrayList<>(List.of(Mark.POINTS.of("Year classes", List.of())));
    layers.addAll(under);
    layers.add(Mark.POINTS.of("Year classes", yearClasses, YearClass::ssb, YearClass::recruits));
    for (YearClass end : List.of(yearClasses.get(0), yearClasses.get(yearClasses.size() - 1))) {
      layers.add(Mark.TEXT.at(String.valueOf(end.year()), end.ssb(), end.recruits()));
    }
    return new PlotPanel(title, Axis.fromZero("SSB", Unit.T), recruitAxis(), layers);
  }

  public Axis recruitAxis() {
    return Axis.fromZero("Recruits at age " + lag, Unit.THOUSANDS);
  }
}
