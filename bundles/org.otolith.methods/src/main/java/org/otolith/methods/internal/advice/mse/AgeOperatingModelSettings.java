package org.otolith.methods.internal.advice.mse;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.AgeOperatingModel;
import org.otolith.core.internal.advice.mse.AnnualRandomDraws;
import org.otolith.core.internal.advice.mse.FormulaVariableLayout;
import org.otolith.core.internal.advice.mse.PopulationProcesses;
import org.otolith.core.internal.advice.mse.SimulatedStockState;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitCurve;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitShape;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.advice.mse.ProcessFormulas.Lagged;
import org.otolith.methods.internal.shared.atage.BiologyAtAge;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.atage.QuantityAtAge;
import org.otolith.methods.internal.shared.projection.StartingNumbers;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;
import org.otolith.methods.internal.shared.recruitment.StockRecruitSettings;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;

/** A stock with ages, from a fit or from vectors. */
final class AgeOperatingModelSettings implements OperatingModel {
  /** The value of the setting recruitment, which is either a relation or a formula. */
  private record Recruitment(
      Optional<StockRecruitProduct> relation, Optional<LocatedValue> formula) {}

  private static final SettingType<StockRecruitProduct> RELATION =
      StockRecruitSettings.TYPE.or(
          SettingTypes.number(Unit.THOUSANDS, Bounds.POSITIVE)
              .map(AgeOperatingModelSettings::constant));

  static final Declarations DECLARED =
      new Declarations(BiologySettings.DECLARED, StartingNumbers.DECLARED);
  private static final Setting<Optional<LocatedTable>> PAST_BIOMASS =
      DECLARED.optional(
          "past_biomass",
          SettingTypes.series(Unit.T),
          "the fit's",
          "Biomass before the first year, for a formula that lags it.");
  private static final Setting<Optional<Recruitment>> RECRUITMENT =
      DECLARED.optional(
          "recruitment",
          RELATION
              .map(relation -> new Recruitment(Optional.of(relation), Optional.empty()))
              .or(
                  ProcessFormulas.TYPE.map(
                      formula -> new Recruitment(Optional.empty(), Optional.of(formula)))),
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

  private final Settings step;
  private final Optional<AgeStructuredFit> fit;
  private final BiologyAtAge biology;
  private final ThompsonBellYield schedule;
  private final SeasonSettings seasons;
  private final Optional<StockRecruitProduct> relation;
  private final StartingNumbers start;
  private final List<Double> numbers;
  private final PopulationProcesses processes;
  private final double[] firstVariables;

  AgeOperatingModelSettings(
      Settings step, Optional<AgeStructuredFit> fit, int firstYear, Problems problems) {
    this.step = step;
    this.fit = fit;
    OperatingModel.refuse(
        step, SurplusOperatingModelSettings.settings(), "this stock has ages", problems);
    biology = new BiologyAtAge(step, fit, problems);
    biology.requireProjectable(
        "simulation",
        QuantityAtAge.CATCH_WEIGHT,
        QuantityAtAge.STOCK_WEIGHT,
        QuantityAtAge.MATURITY);
    schedule = biology.mean();
    checkSchedule();
    start = StartingNumbers.read(step, schedule, fit.isPresent(), problems);
    numbers = start.numbers(fit.map(AgeStructuredFit::population));
    seasons = new SeasonSettings(step);
    if (step.get(RECRUITMENT).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "a stock with ages needs recruitment; add recruitment = ..., such as a stock_recruit step"
              + " or ricker(...)");
    }
    relation = step.get(RECRUITMENT).flatMap(Recruitment::relation);
    relation.ifPresent(given -> given.requireAge(schedule.firstAge(), step.place(RECRUITMENT)));
    ProcessFormulas formulas = new ProcessFormulas(step, seasons);
    processes = processes(formulas);
    firstVariables = firstVariables(formulas, firstYear);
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
          step.place(StartingNumbers.NUMBERS),
          "there are no mature fish in the first year; give some");
    }
  }

  static List<Setting<?>> settings() {
    return DECLARED.settings();
  }

  private static StockRecruitProduct constant(double recruits) {
    StockRecruitCurve curve =
        new StockRecruitCurve(
            StockRecruitShape.CONSTANT,
            recruits,
            Double.NaN,
            Double.NaN,
            RecruitmentErrorModel.LOGNORMAL,
            0);
    return new StockRecruitProduct(curve, "the given number", OptionalInt.empty(), List.of());
  }

  private PopulationProcesses processes(ProcessFormulas formulas) {
    Optional<ToDoubleFunction<double[]>> recruits =
        step.get(RECRUITMENT)
            .flatMap(Recruitment::formula)
            .map(
                formula ->
                    formulas.read(
                        formula,
                        RECRUITMENT.name(),
                        Unit.THOUSANDS,
                        PopulationProcesses.NEW_YEAR,
                        false));
    Optional<ToDoubleFunction<double[]>> growth =
        step.get(GROWTH).map(formula -> formulas.read(formula, GROWTH.name(), Unit.NONE, 0, true));
    Optional<ToDoubleFunction<double[]>> selection =
        step.get(SIZE_SELECTION)
            .map(formula -> formulas.read(formula, SIZE_SELECTION.name(), Unit.NONE, 0, false));
    return new PopulationProcesses(
        formulas.scope(biology.ages().first()),
        formulas.drawn(),
        formulas.derived(),
        relation.map(StockRecruitProduct::model),
        recruits,
        growth,
        selection);
  }

  private void checkSchedule() {
    for (AgeClass age : schedule.classes()) {
      if (!(age.stockWeight() >= 0) || (step.get(GROWTH).isPresent() && age.stockWeight() == 0)) {
        throw new ProblemException(
            "missing-value",
            step.place(QuantityAtAge.STOCK_WEIGHT.setting()),
            "the stock weight at age %s is missing, or is 0 and cannot grow; give it one",
            (int) age.age());
      }
      if (age.fBeforeSpawning() > 0 && step.get(SIZE_SELECTION).isPresent()) {
        throw new ProblemException(
            "conflicting-settings",
            step.place(SIZE_SELECTION),
            "size_selection cannot go with fishing before spawning; set f_before_spawning = 0, and"
                + " start the year at spawning");
      }
    }
  }

  /**
   * Returns the formulas' variables in the first year, with all that they read of earlier years.
   */
  private double[] firstVariables(ProcessFormulas formulas, int firstYear) {
    FormulaVariableLayout layout = processes.scope();
    double[] known = new double[layout.size()];
    known[FormulaVariableLayout.YEAR] = firstYear;
    List<Lagged> needed = new ArrayList<>(formulas.lagged());
    int parents = biology.ages().first() - (start.recruits().isPresent() ? 1 : 0);
    if (relation.filter(StockRecruitProduct::needsSsb).isPresent()) {
      needed.add(new Lagged(FormulaVariableLayout.SSB, parents, "ssb", step.place(RECRUITMENT)));
    }
    for (Lagged lagged : needed) {
      boolean named = lagged.quantity() >= FormulaVariableLayout.FIRST_VARIABLE;
      for (int lag = 1; lag <= lagged.lag(); lag++) {
        known[layout.slot(lagged.quantity(), lag)] =
            named ? formulas.before(lagged) : pastStock(lagged, firstYear - lag);
      }
    }
    return known;
  }

  private double pastStock(Lagged lagged, int year) {
    boolean mature = lagged.quantity() == FormulaVariableLayout.SSB;
    double value = mature ? start.pastSsb().applyAsDouble(year) : Double.NaN;
    if (!mature && step.get(PAST_BIOMASS).isPresent()) {
      value =
          ValuesByAgeOrYear.notByAge(PAST_BIOMASS.name(), step.get(PAST_BIOMASS).orElseThrow())
              .inYear(year);
    }
    if (Double.isNaN(value) && fit.isPresent()) {
      value = fit.get().at(mature ? SummaryQuantity.SSB : SummaryQuantity.BIOMASS, year);
    }
    if (!(value >= 0)) {
      throw new ProblemException(
          "missing-value",
          lagged.place(),
          "this needs the %s of year %s, which is missing or negative; give it with past_%s = ...",
          lagged.name(),
          year,
          lagged.name());
    }
    return value;
  }

  @Override
  public boolean hasAgesOf(Stock assessed) {
    return biology.ages().equals(assessed.ages())
        && schedule.plusGroup() == assessed.hasPlusGroup();
  }

  @Override
  public Function<AnnualRandomDraws, SimulatedStockState> start(
      Settings strategy, Optional<Double> steadyF) {
    return new AgeOperatingModel(schedule, seasons.of(strategy), processes, step.get(MAX_F))
        .start(numbers, start.recruits(), firstVariables);
  }

  @Override
  public double scale() {
    IntToDoubleFunction fish = i -> i == 0 ? start.recruits().orElse(0.0) : numbers.get(i);
    return IntStream.range(0, numbers.size())
        .mapToDouble(i -> fish.applyAsDouble(i) * schedule.classes().get(i).matureWeight())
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
  public void remark(Result.Builder result, DoubleSummaryStatistics medianStock) {
    String source = relation.map(StockRecruitProduct::description).orElse("a formula");
    biology.remark(result.remark("The stock is the SSB. Recruits come from " + source + "."));
    Optional<String> warning =
        relation.flatMap(
            given ->
                given
                    .extrapolationWarning(medianStock.getMin())
                    .or(() -> given.extrapolationWarning(medianStock.getMax())));
    if (warning.isPresent()) {
      result.warn(
          "recruitment-extrapolated", settings -> settings.place(RECRUITMENT), "%s", warning.get());
    }
  }
}
