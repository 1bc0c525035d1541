package org.otolith.methods.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.perrecruit.AgeClass;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.core.internal.recruitment.Curve;
import org.otolith.core.internal.recruitment.Noise;
import org.otolith.core.internal.recruitment.Shape;
import org.otolith.core.internal.strategy.Aged;
import org.otolith.core.internal.strategy.Luck;
import org.otolith.core.internal.strategy.Processes;
import org.otolith.core.internal.strategy.Scope;
import org.otolith.core.internal.strategy.StockState;
import org.otolith.core.internal.strategy.Surplus;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.value.Located;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.forecast.Outset;
import org.otolith.methods.internal.recruitment.Draws;
import org.otolith.methods.internal.recruitment.Relation;
import org.otolith.methods.internal.recruitment.Relations;
import org.otolith.methods.internal.schedule.Biology;
import org.otolith.methods.internal.schedule.BiologySettings;
import org.otolith.methods.internal.schedule.Trait;
import org.otolith.methods.internal.stock.ByKey;

/** A stock with ages, from a fit or from vectors. */
final class AgedStock implements Operating {
  /** A relation, or else a formula. */
  private record Renewal(Optional<Relation> relation, Optional<Located> formula) {}

  private static final Setting<Optional<Renewal>> RECRUITMENT =
      Setting.optional(
              "recruitment",
              Relations.TYPE
                  .or(
                      Types.number(Unit.THOUSANDS, Bounds.POSITIVE)
                          .map(
                              level ->
                                  new Relation(
                                      new Curve(
                                          Shape.CONSTANT,
                                          level,
                                          Double.NaN,
                                          Double.NaN,
                                          Noise.LOGNORMAL,
                                          0),
                                      "the given number",
                                      OptionalInt.empty(),
                                      List.of())))
                  .map(relation -> new Renewal(Optional.of(relation), Optional.empty()))
                  .or(
                      Formulas.TYPE.map(
                          formula -> new Renewal(Optional.empty(), Optional.of(formula)))),
              "Recruits at the first age.")
          .whenUnset("required with ages");
  private static final Setting<Optional<Located>> GROWTH =
      Setting.optional(
              "growth", Formulas.TYPE, "The instantaneous rate of growth in weight, per year.")
          .whenUnset("weights at age stay as they are");
  private static final Setting<Optional<Located>> SIZE_SELECTION =
      Setting.optional(
          "size_selection",
          Formulas.TYPE,
          "A factor on the selection at age, such as (weight) -> ...");
  private static final Setting<Optional<Given>> PAST_BIOMASS =
      Setting.optional(
              "past_biomass",
              Types.series(Unit.T),
              "Biomass before the first year, for a formula that lags it.")
          .whenUnset("the fit's");

  private final Settings step;
  private final Optional<AgeStructuredFit> fit;
  private final Biology biology;
  private final Schedule schedule;
  private final Seasons seasons;
  private final Optional<Relation> relation;
  private final Outset outset;
  private final Processes processes;
  private final double[] values;

  AgedStock(Settings step, Optional<AgeStructuredFit> fit, int firstYear, Problems problems) {
    this.step = step;
    this.fit = fit;
    Operating.refuse(step, SurplusStock.SETTINGS, "this stock has ages", problems);
    biology = new Biology(step, fit, problems);
    biology.requireWholeAges();
    Stream.of(Trait.CATCH_WEIGHT, Trait.STOCK_WEIGHT, Trait.MATURITY).forEach(biology::require);
    if (biology.ages().size() < 2) {
      problems.error(
          "too-few-data",
          step.place(BiologySettings.AGES),
          "a simulation follows fish from age to age; give two ages or more");
    }
    problems.stopOnErrors();
    schedule = biology.mean();
    checkSchedule();
    outset = Outset.read(step, schedule, fit, problems);
    seasons = new Seasons(step);
    Renewal renewal =
        step.get(RECRUITMENT)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        step.place(),
                        "a stock with ages needs recruitment; add recruitment = ..., such as a"
                            + " stock_recruit step or ricker(...)"));
    relation = renewal.relation;
    relation.ifPresent(one -> one.requireAge(schedule.firstAge(), step.place(RECRUITMENT)));
    Formulas formulas = new Formulas(step, seasons);
    Optional<ToDoubleFunction<double[]>> recruits =
        renewal.formula.map(
            one ->
                formulas.read(one, RECRUITMENT.name(), Unit.THOUSANDS, Processes.NEW_YEAR, false));
    Optional<ToDoubleFunction<double[]>> growth =
        step.get(GROWTH).map(one -> formulas.read(one, GROWTH.name(), Unit.NONE, 0, true));
    Optional<ToDoubleFunction<double[]>> selection =
        step.get(SIZE_SELECTION)
            .map(one -> formulas.read(one, SIZE_SELECTION.name(), Unit.NONE, 0, false));
    processes =
        new Processes(
            formulas.scope(biology.ages().first()),
            formulas.drawn(),
            formulas.derived(),
            relation.map(Relation::model),
            recruits,
            growth,
            selection);
    values = past(formulas, firstYear);
    formulas.warnOfIdle(problems);
    if (relation.isEmpty() && step.get(Draws.AUTOCORRELATION) != 0) {
      problems.error(
          "conflicting-settings",
          step.place(Draws.AUTOCORRELATION),
          "autocorrelation acts on the draws about a relation, and recruitment is a formula; remove"
              + " it, and lag a variable instead");
    }
    if (!(scale() > 0)) {
      problems.error(
          "nothing-fished",
          step.place(Outset.NUMBERS),
          "there are no mature fish in the first year; give some");
    }
  }

  static List<Setting<?>> settings() {
    return Stream.concat(
            BiologySettings.all().stream(),
            Stream.of(
                Outset.NUMBERS, Outset.PAST_SSB, PAST_BIOMASS, RECRUITMENT, GROWTH, SIZE_SELECTION))
        .toList();
  }

  private void checkSchedule() {
    for (AgeClass one : schedule.classes()) {
      if (!(one.stockWeight() >= 0) || (step.get(GROWTH).isPresent() && one.stockWeight() == 0)) {
        throw new ProblemException(
            "missing-value",
            step.place(Trait.STOCK_WEIGHT.setting()),
            "the stock weight at age %s is missing, or is 0 and cannot grow; give it one",
            (int) one.age());
      }
      if (one.fBeforeSpawning() > 0 && step.get(SIZE_SELECTION).isPresent()) {
        throw new ProblemException(
            "conflicting-settings",
            step.place(SIZE_SELECTION),
            "size_selection cannot go with fishing before spawning; set f_before_spawning = 0, and"
                + " start the year at spawning");
      }
    }
  }

  /** The scope of the first year, with all that is read of the years before. */
  private double[] past(Formulas formulas, int firstYear) {
    Scope scope = processes.scope();
    double[] known = new double[scope.size()];
    known[Scope.YEAR] = firstYear;
    List<Formulas.Lagged> needed = new ArrayList<>(formulas.lagged());
    int parents = biology.ages().first() - (outset.recruits().isPresent() ? 1 : 0);
    if (relation.filter(Relation::needsSsb).isPresent()) {
      needed.add(new Formulas.Lagged(Scope.SSB, parents, "ssb", step.place(RECRUITMENT)));
    }
    for (Formulas.Lagged one : needed) {
      for (int lag = 1; lag <= one.lag(); lag++) {
        known[scope.slot(one.quantity(), lag)] =
            one.quantity() >= Scope.FIRST_VARIABLE
                ? formulas.before(one)
                : pastStock(one, firstYear - lag);
      }
    }
    return known;
  }

  private double pastStock(Formulas.Lagged one, int year) {
    boolean mature = one.quantity() == Scope.SSB;
    double written =
        mature
            ? outset.pastSsb().applyAsDouble(year)
            : step.get(PAST_BIOMASS)
                .map(given -> ByKey.notByAge(PAST_BIOMASS.name(), given).inYear(year))
                .orElse(Double.NaN);
    double value =
        Double.isNaN(written)
            ? fit.filter(own -> own.years().contains(year))
                .map(own -> own.at(mature ? Indicator.SSB : Indicator.BIOMASS, year))
                .orElse(Double.NaN)
            : written;
    if (!(value >= 0)) {
      throw new ProblemException(
          "missing-value",
          one.place(),
          "this needs the %s of year %s, which is missing or negative; give it with past_%s = ...",
          one.name(),
          year,
          one.name());
    }
    return value;
  }

  Span ages() {
    return biology.ages();
  }

  boolean hasPlusGroup() {
    return schedule.plusGroup();
  }

  @Override
  public Function<Luck, StockState> start(Settings block, Optional<Double> steadyF) {
    return new Aged(schedule, seasons.of(block), processes, step.get(MAX_F))
        .start(outset.numbers(), outset.recruits(), values);
  }

  @Override
  public Optional<Surplus> surplus() {
    return Optional.empty();
  }

  @Override
  public double scale() {
    return IntStream.range(0, outset.numbers().size())
        .mapToDouble(
            i ->
                (i == 0 ? outset.recruits().orElse(0.0) : outset.numbers().get(i))
                    * schedule.classes().get(i).matureWeight())
        .sum();
  }

  @Override
  public int randomVariables() {
    return processes.drawn().size();
  }

  @Override
  public boolean isRandom() {
    return randomVariables() > 0 || relation.filter(Relation::isRandom).isPresent();
  }

  @Override
  public void remark(Result.Builder result, double lowest) {
    result.remark(
        "The stock is the SSB. Recruits come from "
            + relation.map(Relation::description).orElse("a formula")
            + ".");
    biology.remark(result);
    relation
        .flatMap(one -> one.doubtAt(lowest))
        .ifPresent(
            doubt ->
                result.warn(
                    "recruitment-extrapolated",
                    settings -> settings.place(RECRUITMENT),
                    "%s",
                    doubt));
  }
}
