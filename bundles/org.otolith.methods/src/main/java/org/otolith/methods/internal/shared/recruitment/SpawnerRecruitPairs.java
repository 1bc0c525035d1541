package org.otolith.methods.internal.shared.recruitment;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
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
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * Each year's SSB with the recruits that it spawned, from a fit or from two series.
 *
 * @param lag the age of the recruits
 */
public record SpawnerRecruitPairs(List<YearClass> all, int lag, List<String> remarks) {
  private static final int FEWEST = 4;

  public static final Declarations DECLARED = new Declarations();

  public static final Setting<Optional<LocatedTable>> SSB =
      DECLARED.optional("ssb", SettingTypes.series(Unit.T), "the fit's", "SSB by year.");
  public static final Setting<Optional<LocatedTable>> RECRUITS =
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
  public static final Setting<Optional<Span>> YEARS =
      DECLARED.optional(
          "years",
          SettingTypes.RANGE,
          "all",
          "The year classes to use, by their year of spawning.");

  /** One series, whose cells know their places. */
  private record Series(String name, SortedSet<Integer> years, IntFunction<Cell> cell) {}

  public static SpawnerRecruitPairs read(Settings step, Problems problems) {
    Optional<AgeStructuredFit> fit = step.get(BiologySettings.OF);
    fit.ifPresent(one -> FitSettings.requireYears(one, step, step.place(BiologySettings.OF)));
    if (fit.isEmpty() && (step.get(SSB).isEmpty() || step.get(RECRUITS).isEmpty())) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "%s needs spawners and recruits; take a fit with of = ..., or give ssb, recruits and"
              + " recruit_age",
          step.name());
    }
    int lag = lag(step, fit);
    Series ssb = series(step, SSB, SummaryQuantity.SSB, fit, problems);
    Series recruits = series(step, RECRUITS, SummaryQuantity.RECRUITS, fit, problems);
    problems.stopOnErrors();
    List<Integer> both =
        ssb.years.stream().filter(year -> recruits.years.contains(year + lag)).toList();
    Optional<Span> asked = step.get(YEARS);
    if (asked.isPresent()
        && !(both.contains(asked.get().first()) && both.contains(asked.get().last()))) {
      throw new ProblemException(
          "outside-data",
          step.place(YEARS),
          "%s; choose within those",
          both.isEmpty()
              ? "no year has both SSB and its recruits"
              : "SSB and its recruits are known for the year classes of "
                  + Wording.runs(Column.YEAR, both));
    }
    Set<Integer> assumed =
        fit.filter(any -> step.get(RECRUITS).isEmpty())
            .map(AgeStructuredFit::assumedRecruits)
            .orElse(Set.of());
    Map<Boolean, List<Integer>> byAssumed =
        both.stream()
            .filter(year -> asked.map(span -> span.contains(year)).orElse(true))
            .collect(Collectors.partitioningBy(year -> assumed.contains(year + lag)));
    List<String> remarks = new ArrayList<>();
    remarks.add(
        "The SSB of each year goes with the recruits of "
            + (lag == 0 ? "the same year" : Wording.count(lag, "year") + " later")
            + ".");
    if (!byAssumed.getOrDefault(true, List.of()).isEmpty()) {
      remarks.add(
          "The fit assumed the year classes of "
              + Wording.runs(Column.YEAR, byAssumed.getOrDefault(true, List.of()))
              + ", so they are left out.");
    }
    List<YearClass> all =
        pairs(byAssumed.getOrDefault(false, List.of()), ssb, recruits, lag, step.place(), problems);
    if (all.size() < FEWEST) {
      throw new ProblemException(
          "too-few-years",
          step.place(YEARS),
          "%s needs four year classes with both SSB and recruits, and has %s; add years, or check"
              + " recruit_age",
          step.name(),
          all.size());
    }
    return new SpawnerRecruitPairs(all, lag, remarks);
  }

  private static int lag(Settings step, Optional<AgeStructuredFit> fit) {
    Optional<Integer> own =
        fit.filter(any -> step.get(RECRUITS).isEmpty())
            .map(one -> one.data().stock().ages().first());
    if (own.isPresent()
        && step.get(RECRUIT_AGE).filter(age -> !age.equals(own.get())).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(RECRUIT_AGE),
          "the fit's recruits are of age %s; remove recruit_age, or give recruits of that age too",
          own.get());
    }
    return own.or(() -> step.get(RECRUIT_AGE))
        .orElseThrow(
            () ->
                new ProblemException(
                    "missing-setting",
                    step.place(),
                    "recruits are matched to their parents by their age; add recruit_age = ..., or"
                        + " 0 if they are labelled by year class"));
  }

  private static Series series(
      Settings step,
      Setting<Optional<LocatedTable>> setting,
      SummaryQuantity indicator,
      Optional<AgeStructuredFit> fit,
      Problems problems) {
    Optional<LocatedTable> given = step.get(setting);
    if (given.isEmpty()) {
      AgeStructuredFit known = fit.orElseThrow();
      known
          .data()
          .lacks(indicator)
          .ifPresent(
              reason ->
                  problems.error(
                      "missing-quantity",
                      step.place(BiologySettings.OF),
                      "there is no SSB, since %s; add it, or give ssb = ...",
                      reason));
      return new Series(
          setting.name(),
          new TreeSet<>(known.years().stream().boxed().toList()),
          year -> Cell.of(known.at(indicator, year)));
    }
    YearAgeGrid grid = new YearAgeGrid(setting.name(), given.get());
    if (grid.years().isEmpty() || grid.ages().size() > 1) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s must be a series by year alone; give one%s",
          setting.name(),
          grid.ages().isEmpty() ? "" : ", as in x[age = " + grid.ages().first() + "]");
    }
    SortedMap<Integer, Cell> cells = grid.byYear(problems);
    return new Series(setting.name(), grid.years(), year -> cells.getOrDefault(year, Cell.EMPTY));
  }

  private static List<YearClass> pairs(
      List<Integer> years, Series ssb, Series recruits, int lag, Place step, Problems problems) {
    List<YearClass> all = new ArrayList<>();
    List<Problem> left = new ArrayList<>();
    for (int year : years) {
      Cell parents = ssb.cell.apply(year);
      Cell young = recruits.cell.apply(year + lag);
      if (parents.number() > 0 && young.number() > 0) {
        all.add(new YearClass(year, parents.number(), young.number(), 0));
      } else {
        boolean ofParents = !(parents.number() > 0);
        Cell cell = ofParents ? parents : young;
        left.add(
            Problem.warning(
                "missing-data",
                cell.placeOr(step),
                "%s in %s%s, so the year class of %s is left out; supply it, or choose other years",
                ofParents ? ssb.name : recruits.name,
                ofParents ? year : year + lag,
                cell.isEmpty() ? " is missing" : " is 0, which has no logarithm",
                year));
      }
    }
    problems.addFolded(left);
    return all;
  }

  /** From the first year class to the last, with any that are left out between. */
  public Span years() {
    return new Span(all.get(0).year(), all.get(all.size() - 1).year());
  }

  /** NaN in a year that has no year class. */
  public IntToDoubleFunction byYear(ToDoubleFunction<YearClass> value) {
    Map<Integer, Double> values =
        all.stream().collect(Collectors.toMap(YearClass::year, value::applyAsDouble));
    return year -> values.getOrDefault(year, Double.NaN);
  }

  public DoubleSummaryStatistics ssb() {
    return all.stream().mapToDouble(YearClass::ssb).summaryStatistics();
  }

  /** Recruits against SSB, with the pairs drawn over these layers. */
  public PlotPanel scatter(String title, List<PlotLayer> under) {
    // The empty layer keeps the first colour for the dots.
    List<PlotLayer> layers = new ArrayList<>(List.of(Mark.POINTS.of("Year classes", List.of())));
    layers.addAll(under);
    layers.add(Mark.POINTS.of("Year classes", all, one -> one.ssb(), one -> one.recruits()));
    Stream.of(all.get(0), all.get(all.size() - 1))
        .forEach(
            one -> layers.add(Mark.TEXT.at(String.valueOf(one.year()), one.ssb(), one.recruits())));
    return new PlotPanel(title, Axis.fromZero("SSB", Unit.T), recruitAxis(), layers);
  }

  public Axis recruitAxis() {
    return Axis.fromZero("Recruits at age " + lag, Unit.THOUSANDS);
  }
}
