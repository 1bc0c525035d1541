package org.otolith.methods.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.AnnualRandomDraws;
import org.otolith.core.internal.advice.mse.HarvestStrategy;
import org.otolith.core.internal.advice.mse.SimulationDesign;
import org.otolith.core.internal.advice.mse.StrategyPerformance;
import org.otolith.core.internal.advice.mse.StrategySimulation;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** Harvest strategies, compared on the same random draws. */
public final class SimulateMethod extends Method {
  private static final int USUAL_REPLICATES = 200;
  private static final int MOST_STRATEGIES = 500;
  private static final double USUAL_COLLAPSE = 0.001;

  /** Past this share of failed fits, the results are no longer those of the method. */
  private static final double MOST_FAILED = 0.1;

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Integer> YEARS =
      DECLARED.required(
          "years",
          SettingTypes.whole(Bounds.between(2, 100_000)),
          "The number of years fished. The chance of collapse grows with the years.");
  private static final Setting<Optional<Integer>> FIRST_YEAR =
      DECLARED.optional(
          "first_year",
          SettingTypes.whole(Bounds.between(1, 2800)),
          "that after the fit's last, or else 1",
          "The number of the first year.");
  private static final Setting<Integer> BURN_IN =
      DECLARED.number(
          "burn_in",
          SettingTypes.WHOLE,
          0,
          "How many of the first years are left out of means, variances and risks.");
  private static final Setting<Optional<Integer>> REPLICATES =
      DECLARED.optional(
          "replicates",
          SettingTypes.REPLICATES,
          USUAL_REPLICATES + ", or 1 if nothing is random",
          "How many runs each strategy has.");
  private static final Setting<Optional<Double>> B_LIM =
      DECLARED.optional(
          "b_lim",
          SettingTypes.number(Unit.T, Bounds.POSITIVE),
          "The stock that the risk is of falling below.");
  private static final Setting<Optional<Double>> TARGET =
      DECLARED.optional(
          "b_target",
          SettingTypes.number(Unit.T, Bounds.POSITIVE),
          "BMSY without ages, and otherwise none",
          "The stock that counts as recovered.");
  private static final Setting<Optional<Double>> COLLAPSE =
      DECLARED.optional(
          "collapse",
          SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE),
          "0.1% of k, or of the first year's mature biomass",
          "The stock at or below which a run has collapsed, and stops.");
  private static final ValueSpec FITS =
      DECLARED.value("fits", "How many assessments a closed loop made.");
  private static final ValueSpec FAILED =
      DECLARED.value(
          "failed_fits", "How many assessments of a closed loop failed or did not converge.");

  public SimulateMethod() {
    super(
        "simulate",
        "Harvest strategies compared on the same random draws.",
        OperatingModel.OF,
        DECLARED,
        ReplicateSettings.SEED,
        OperatingModel.DECLARED,
        StrategySettings.DECLARED,
        SurplusOperatingModelSettings.DECLARED,
        AgeOperatingModelSettings.DECLARED,
        StrategyTables.DECLARED,
        ObservationModelSettings.DECLARED,
        SeasonSettings.BLOCK,
        ProcessFormulas.VARIABLE,
        StrategyFigures.DECLARED);
  }

  @Override
  public Computation prepare(Settings step, Problems problems) {
    Span years = years(step);
    OperatingModel stock = OperatingModel.read(step, years.first(), problems);
    problems.stopOnErrors();
    List<NamedStrategy> strategies = new StrategySettings(step, stock, years).read(problems);
    ObservationModelSettings observation = ObservationModelSettings.read(step, stock, problems);
    if (!step.blocks(ObservationModelSettings.BLOCK).isEmpty()
        && strategies.stream()
            .allMatch(named -> named.strategy().control() instanceof HarvestStrategy.Steady)) {
      problems.warn(
          "no-effect",
          assessmentPlace(step),
          "a constant F, effort or catch needs no assessment, so this has no effect; for a TAC at a"
              + " target F, write f = (ssb) -> 0.3");
    }
    int replicates =
        step.get(REPLICATES)
            .orElse(stock.isRandom() || observation.isRandom() ? USUAL_REPLICATES : 1);
    if (strategies.size() > MOST_STRATEGIES
        || (long) replicates * strategies.size() > InputSizeLimit.REPLICATES.most()) {
      problems.error(
          "limit-exceeded",
          step.place(REPLICATES),
          "a step holds up to %s strategies and %s runs in all; ask for fewer",
          MOST_STRATEGIES,
          InputSizeLimit.REPLICATES.most());
    }
    SimulationDesign design =
        new SimulationDesign(
            years,
            step.get(BURN_IN),
            replicates,
            new AnnualRandomDraws.Source(
                step.get(ReplicateSettings.SEED),
                step.get(RecruitmentDrawSettings.AUTOCORRELATION),
                stock.randomVariables(),
                observation.persistence(),
                observation.samples()),
            step.get(COLLAPSE).orElse(USUAL_COLLAPSE * stock.scale()),
            step.get(B_LIM).orElse(Double.NaN),
            step.get(TARGET)
                .or(() -> stock.surplus().map(model -> model.curve().bMsy()))
                .orElse(Double.NaN));
    checkLevels(step, stock, design, problems);
    return progress -> run(step, stock, strategies, observation, design, progress);
  }

  private static void checkLevels(
      Settings step, OperatingModel stock, SimulationDesign design, Problems problems) {
    if (design.collapse() >= stock.scale()) {
      problems.error(
          "out-of-range",
          step.place(COLLAPSE),
          "the stock is only %s t, so it would have collapsed already; lower collapse, or check its"
              + " unit",
          NumberText.rounded(stock.scale(), 4));
    } else {
      stock.warnOfLevelScale(step, design.collapse(), List.of(B_LIM, TARGET), problems);
    }
  }

  private static Result run(
      Settings step,
      OperatingModel stock,
      List<NamedStrategy> strategies,
      ObservationModelSettings observation,
      SimulationDesign design,
      Progress progress) {
    Span years = design.years();
    List<StrategyPerformance> performances =
        StrategySimulation.run(
            design,
            strategies.stream().map(NamedStrategy::strategy).toList(),
            observation.model(),
            new SimulationThreads(progress, years));
    Result.Builder result =
        Result.builder()
            .status(
                Wording.count(design.replicates(), "run")
                    + " of "
                    + years.size()
                    + " years"
                    + (performances.size() > 1
                        ? " for each of " + performances.size() + " strategies"
                        : ""));
    List<StrategyOutcome> outcomes =
        IntStream.range(0, performances.size())
            .mapToObj(i -> new StrategyOutcome(strategies.get(i), performances.get(i)))
            .toList();
    boolean independent = step.get(RecruitmentDrawSettings.AUTOCORRELATION) == 0;
    new StrategyTables(outcomes, design)
        .add(independent ? stock.surplus() : Optional.empty(), result);
    new StrategyFigures(outcomes, design, stock.surplus().isPresent() ? "Biomass" : "SSB")
        .add(result);
    stock.remark(
        result,
        performances.stream()
            .flatMap(runs -> runs.trace().stream())
            .mapToDouble(year -> year.stock().median())
            .summaryStatistics());
    result.remark(
        "A run has collapsed at "
            + NumberText.rounded(design.collapse(), 3)
            + " t or less. Years "
            + (years.first() + design.burnIn())
            + " to "
            + years.last()
            + " are counted.");
    if (performances.get(0).trace().size() < years.size()) {
      result.remark(
          "The tables and figures by year show "
              + performances.get(0).trace().size()
              + " of the "
              + years.size()
              + " years.");
    }
    if (!stock.isRandom() && !observation.isRandom()) {
      result.remark(
          "Nothing is random, so the results show one future, and no chance of a worse one.");
    }
    StrategyWarnings.add(outcomes, result);
    observation.surveys().ifPresent(surveys -> judgeFits(performances, result.table(surveys)));
    return result.build();
  }

  private static Place assessmentPlace(Settings step) {
    return step.block(ObservationModelSettings.BLOCK).orElseThrow().place();
  }

  private static Span years(Settings step) {
    step.get(OperatingModel.OF)
        .ifPresent(fit -> FitSettings.requireYears(fit, step, step.place(OperatingModel.OF)));
    Optional<Integer> next = step.get(OperatingModel.OF).map(fit -> fit.years().last() + 1);
    if (next.isPresent()
        && step.get(FIRST_YEAR).filter(year -> !year.equals(next.get())).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(FIRST_YEAR),
          "the fit leaves its stock in %s; remove first_year",
          next.get());
    }
    if (step.get(YEARS) - step.get(BURN_IN) < 2) {
      throw new ProblemException(
          "too-few-years",
          step.place(BURN_IN),
          "a variance needs two counted years or more; lower burn_in, or raise years");
    }
    int first = next.or(() -> step.get(FIRST_YEAR)).orElse(1);
    return new Span(first, first + step.get(YEARS) - 1);
  }

  private static void judgeFits(List<StrategyPerformance> performances, Result.Builder result) {
    int fits = performances.stream().mapToInt(StrategyPerformance::fits).sum();
    int failed = performances.stream().mapToInt(StrategyPerformance::failedFits).sum();
    result.value(FITS, fits).value(FAILED, failed);
    if (failed > 0) {
      result.warn(
          "failed-replicates",
          step -> assessmentPlace(step),
          "%s of %s fits failed or did not converge, and the last estimate was carried forward"
              + " instead; if they are many, give the fit more iterations or fewer unknowns",
          failed,
          fits);
    }
    if (failed > MOST_FAILED * fits) {
      result.caveat("many of its fits failed");
    }
  }
}
