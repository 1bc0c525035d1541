package org.otolith.methods.internal.advice.mse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.AgeOperatingModel;
import org.otolith.core.internal.advice.mse.AnnualRandomDraws;
import org.otolith.core.internal.advice.mse.FormulaVariableLayout;
import org.otolith.core.internal.advice.mse.PopulationProcesses;
import org.otolith.core.internal.advice.mse.SimulatedStockState;
import org.otolith.core.internal.advice.mse.SurplusOperatingModel;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitCurve;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitShape;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.atage.BiologyAtAge;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.atage.QuantityAtAge;
import org.otolith.methods.internal.shared.projection.ProjectionInputs;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;
import org.otolith.methods.internal.shared.recruitment.StockRecruitSettings;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;

/** A stock with ages, from a fit or from vectors. */
final class AgeOperatingModelSettings implements OperatingModel {
  /** A relation, or else a formula. */
  private record Renewal(Optional<StockRecruitProduct> relation, Optional<LocatedValue> formula) {}

  static final Declarations DECLARED = new Declarations();

  private static final Setting<Optional<Renewal>> RECRUITMENT =
      DECLARED.optional(
          "recruitment",
          StockRecruitSettings.TYPE
              .or(
                  SettingTypes.number(Unit.THOUSANDS, Bounds.POSITIVE)
                      .map(
                          level ->
                              new StockRecruitProduct(
                                  new StockRecruitCurve(
                                      StockRecruitShape.CONSTANT,
                                      level,
                                      Double.NaN,
                                      Double.NaN,
                                      RecruitmentErrorModel.LOGNORMAL,
                                      0),
                                  "the given number",
                                  OptionalInt.empty(),
                                  List.of())))
              .map(relation -> new Renewal(Optional.of(relation), Optional.empty()))
              .or(
                  ProcessFormulas.TYPE.map(
                      formula -> new Renewal(Optional.empty(), Optional.of(formula)))),
          "required with ages",
          "Recruits at the first age.");
  private static final Setting<Optional<LocatedValue>> GROWTH =
      DECLARED.optional(
          "growth",
          ProcessFormulas.TYPE,
          "weights at age stay as they are",
          "The instantaneous rate of growth in weight, per year.");
  private static final Setting<Optional<LocatedValue>> SIZE_SELECTION =
      DECLARED.optional(
          "size_selection",
          ProcessFormulas.TYPE,
          "A factor on the selection at age, such as (weight) -> ...");
  private static final Setting<Optional<LocatedTable>> PAST_BIOMASS =
      DECLARED.optional(
          "past_biomass",
          SettingTypes.series(Unit.T),
          "the fit's",
          "Biomass before the first year, for a formula that lags it.");

  private final Settings step;
  private final Optional<AgeStructuredFit> fit;
  private final BiologyAtAge biology;
  private final ThompsonBellYield schedule;
  private final SeasonSettings seasons;
  private final Optional<StockRecruitProduct> relation;
  private final ProjectionInputs outset;
  private final PopulationProcesses processes;
  private final double[] values;

  AgeOperatingModelSettings(
      Settings step, Optional<AgeStructuredFit> fit, int firstYear, Problems problems) {
    this.step = step;
    this.fit = fit;
    OperatingModel.refuse(
        step, SurplusOperatingModelSettings.SETTINGS, "this stock has ages", problems);
    biology = new BiologyAtAge(step, fit, problems);
    biology.requireWholeAges();
    Stream.of(QuantityAtAge.CATCH_WEIGHT, QuantityAtAge.STOCK_WEIGHT, QuantityAtAge.MATURITY)
        .forEach(biology::require);
    if (biology.ages().size() < 2) {
      problems.error(
          "too-few-data",
          step.place(BiologySettings.AGES),
          "a simulation follows fish from age to age; give two ages or more");
    }
    problems.stopOnErrors();
    schedule = biology.mean();
    checkSchedule();
    outset = ProjectionInputs.read(step, schedule, fit, problems);
    seasons = new SeasonSettings(step);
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
    ProcessFormulas formulas = new ProcessFormulas(step, seasons);
    Optional<ToDoubleFunction<double[]>> recruits =
        renewal.formula.map(
            one ->
                formulas.read(
                    one, RECRUITMENT.name(), Unit.THOUSANDS, PopulationProcesses.NEW_YEAR, false));
    Optional<ToDoubleFunction<double[]>> growth =
        step.get(GROWTH).map(one -> formulas.read(one, GROWTH.name(), Unit.NONE, 0, true));
    Optional<ToDoubleFunction<double[]>> selection =
        step.get(SIZE_SELECTION)
            .map(one -> formulas.read(one, SIZE_SELECTION.name(), Unit.NONE, 0, false));
    processes =
        new PopulationProcesses(
            formulas.scope(biology.ages().first()),
            formulas.drawn(),
            formulas.derived(),
            relation.map(StockRecruitProduct::model),
            recruits,
            growth,
            selection);
    values = past(formulas, firstYear);
    formulas.warnOfIdle(problems);
    if (relation.isEmpty() && step.get(RecruitmentDrawSettings.AUTOCORRELATION) != 0) {
      problems.error(
          "conflicting-settings",
          step.place(RecruitmentDrawSettings.AUTOCORRELATION),
          "autocorrelation acts on the draws about a relation, and recruitment is a formula; remove"
              + " it, and lag a variable instead");
    }
    if (!(scale() > 0)) {
      problems.error(
          "nothing-fished",
          step.place(ProjectionInputs.NUMBERS),
          "there are no mature fish in the first year; give some");
    }
  }

  static List<Setting<?>> settings() {
    return Stream.concat(
            BiologySettings.all().stream(),
            Stream.of(
                ProjectionInputs.NUMBERS,
                ProjectionInputs.PAST_SSB,
                PAST_BIOMASS,
                RECRUITMENT,
                GROWTH,
                SIZE_SELECTION))
        .toList();
  }

  private void checkSchedule() {
    for (AgeClass one : schedule.classes()) {
      if (!(one.stockWeight() >= 0) || (step.get(GROWTH).isPresent() && one.stockWeight() == 0)) {
        throw new ProblemException(
            "missing-value",
            step.place(QuantityAtAge.STOCK_WEIGHT.setting()),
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
  private double[] past(ProcessFormulas formulas, int firstYear) {
    FormulaVariableLayout scope = processes.scope();
    double[] known = new double[scope.size()];
    known[FormulaVariableLayout.YEAR] = firstYear;
    List<ProcessFormulas.Lagged> needed = new ArrayList<>(formulas.lagged());
    int parents = biology.ages().first() - (outset.recruits().isPresent() ? 1 : 0);
    if (relation.filter(StockRecruitProduct::needsSsb).isPresent()) {
      needed.add(
          new ProcessFormulas.Lagged(
              FormulaVariableLayout.SSB, parents, "ssb", step.place(RECRUITMENT)));
    }
    for (ProcessFormulas.Lagged one : needed) {
      for (int lag = 1; lag <= one.lag(); lag++) {
        known[scope.slot(one.quantity(), lag)] =
            one.quantity() >= FormulaVariableLayout.FIRST_VARIABLE
                ? formulas.before(one)
                : pastStock(one, firstYear - lag);
      }
    }
    return known;
  }

  private double pastStock(ProcessFormulas.Lagged one, int year) {
    boolean mature = one.quantity() == FormulaVariableLayout.SSB;
    double written =
        mature
            ? outset.pastSsb().applyAsDouble(year)
            : step.get(PAST_BIOMASS)
                .map(given -> ValuesByAgeOrYear.notByAge(PAST_BIOMASS.name(), given).inYear(year))
                .orElse(Double.NaN);
    double value =
        Double.isNaN(written)
            ? fit.filter(own -> own.years().contains(year))
                .map(own -> own.at(mature ? SummaryQuantity.SSB : SummaryQuantity.BIOMASS, year))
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
  public Function<AnnualRandomDraws, SimulatedStockState> start(
      Settings block, Optional<Double> steadyF) {
    return new AgeOperatingModel(schedule, seasons.of(block), processes, step.get(MAX_F))
        .start(outset.numbers(), outset.recruits(), values);
  }

  @Override
  public Optional<SurplusOperatingModel> surplus() {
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
    return randomVariables() > 0 || relation.filter(StockRecruitProduct::isRandom).isPresent();
  }

  @Override
  public void remark(Result.Builder result, double lowest) {
    result.remark(
        "The stock is the SSB. Recruits come from "
            + relation.map(StockRecruitProduct::description).orElse("a formula")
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
