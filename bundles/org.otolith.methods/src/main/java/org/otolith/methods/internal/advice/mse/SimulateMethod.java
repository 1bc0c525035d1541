package org.otolith.methods.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.AnnualRandomDraws;
import org.otolith.core.internal.advice.mse.HarvestStrategy;
import org.otolith.core.internal.advice.mse.SimulationDesign;
import org.otolith.core.internal.advice.mse.StrategyPerformance;
import org.otolith.core.internal.advice.mse.StrategySimulation;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.assessment.surplusproduction.SurplusProductionFit;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.fit.AgeStructuredFit;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.fit.Fit;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** Harvest strategies, compared on the same random draws. */
public final class SimulateMethod implements Method {
  private static final int USUAL_REPLICATES = 200;
  private static final int MOST_STRATEGIES = 500;
  private static final double USUAL_COLLAPSE = 0.001;

  /** Past this share of failed fits, the results are no longer those of the method. */
  private static final double MOST_FAILED = 0.1;

  private static final Setting<Integer> YEARS =
      Setting.required(
          "years",
          SettingTypes.whole(Bounds.between(2, 100_000)),
          "How many are fished. The chance of collapse grows with them.");
  private static final Setting<Optional<Integer>> FIRST_YEAR =
      Setting.optional(
              "first_year", SettingTypes.whole(Bounds.between(1, 2800)), "The number of the first.")
          .whenUnset("that after the fit's last, or else 1");
  private static final Setting<Integer> BURN_IN =
      Setting.withDefault(
          "burn_in",
          SettingTypes.whole(Bounds.NOT_NEGATIVE),
          Value.of(0),
          "How many of them are left out of means, variances and risks.");
  private static final Setting<Optional<Integer>> REPLICATES =
      Setting.optional("replicates", SettingTypes.REPLICATES, "How many runs each strategy has.")
          .whenUnset(USUAL_REPLICATES + ", or 1 if nothing is random");
  private static final Setting<Optional<Double>> B_LIM =
      Setting.optional(
          "b_lim",
          SettingTypes.number(Unit.T, Bounds.POSITIVE),
          "The stock that the risk is of falling below.");
  private static final Setting<Optional<Double>> TARGET =
      Setting.optional(
              "b_target",
              SettingTypes.number(Unit.T, Bounds.POSITIVE),
              "The stock that counts as recovered.")
          .whenUnset("BMSY without ages, and otherwise none");
  private static final Setting<Optional<Double>> COLLAPSE =
      Setting.optional(
              "collapse",
              SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE),
              "The stock at or below which a run has collapsed, and stops.")
          .whenUnset("0.1% of k, or of the first year's mature biomass");
  private static final ValueSpec FITS =
      ValueSpec.number("fits", Unit.NONE, "How many assessments a closed loop made.");
  private static final ValueSpec FAILED =
      ValueSpec.number("failed_fits", Unit.NONE, "How many of them failed or did not converge.");

  private static final List<String> DETAILS =
      List.of(
          "Each replicate draws its own years of production or recruitment, and every strategy"
              + " meets the same ones. The stock in the results is the SSB, or without ages the"
              + " biomass on 1 January. A run whose stock falls to `collapse` stops, and counts as"
              + " no stock and no yield from then on. A fit's parameters and its last stock are"
              + " taken as known, so the risks leave out their uncertainty. Past 200 years, the"
              + " tables and figures by year keep the first 100 years and evenly spaced ones after;"
              + " the other results count every year.",
          "A stock without ages has the curve of `production`. With `dynamics = yearly`, `B' = B +"
              + " production - F B`, so Doubleday's scaled effort f is an F of `r f`; a catch is at"
              + " most the biomass and that year's production. With `continuous`, which is Walter's"
              + " model, the biomass is exact and the catch is integrated by Gauss's rule."
              + " Lognormal noise multiplies a year's production by `exp(sigma z)`, without a"
              + " correction for bias; additive noise adds `sigma z k`, after the fishing if that"
              + " is continuous. For a constant F below r on a yearly Schaefer stock, `analytic`"
              + " has `Var B = s^2 / (2c - c^2)` with `c = r - F`, where s is `sigma k`, or sigma"
              + " times the equilibrium yield if the noise is lognormal.",
          BiologySettings.DETAILS,
          "With ages, a year begins as the recruits enter. In each season the fish first grow, if"
              + " there is a formula for `growth`, and then die of the season's F and its share of"
              + " M by the catch equation. Weights that grow start from `stock_weight`, go with"
              + " their year class, and keep their ratio to `catch_weight`. The SSB is from the"
              + " numbers and weights of 1 January, less the shares of the year's F and M before"
              + " spawning. The F in the results is the sum over the seasons, and a catch is that"
              + " of the whole year.",
          "Formulas for `recruitment`, `growth`, `size_selection` and each `variable` take any of"
              + " these parameters: `year`; `ssb` and `biomass`, the mature and the whole stock at"
              + " that moment; and each variable by its label. `growth` and `size_selection` also"
              + " take `age` and `weight`. A name such as `ssb_lag2` or `larvae_lag1` is the value"
              + " of so many years before, and for `ssb` and `biomass` that is the year's SSB and"
              + " its biomass on 1 January. Variables of one moment are worked out in the order"
              + " written. A formula that picks from a table by a parameter is much slower than one"
              + " of plain arithmetic. In a formula for recruits, make the stock a plain number"
              + " first, as in `(ssb) -> 60 millions * (ssb / (ssb + 10 kt))`.",
          "A constant F, effort or catch needs no assessment. A rule or an escapement is applied to"
              + " the estimated stock, which is first carried through any lag with the catches"
              + " taken and median production or recruitment. The catch that it implies is the TAC,"
              + " and F is whatever takes that from the true stock, up to `max_f`. For a constant"
              + " target F under assessment error, write `f = (ssb) -> 0.3`. Walter's TAC takes the"
              + " lagged biomass as it is; his own rule has `lag = 1`. Until the lag has passed,"
              + " the first year's estimate serves. With fishing before spawning, an escapement is"
              + " the next SSB if the same F goes on, and so is not met exactly.",
          "With `refit = true`, each year adds its catch, biology and indices to the data of the"
              + " fit, which is made again with its own settings; a sample size or an oldest F by"
              + " year keeps its last value. Each index that reaches the fit's last year goes on in"
              + " proportion to the true stock, with its geometric mean catchability and"
              + " independent lognormal errors; the error is in the catch for an effort-driven fit,"
              + " and in the effort for Schnute's, where it has half the variance of the residuals."
              + " A year without fishing leaves Schnute's regression without a catch rate, and its"
              + " later fits fail. An age-structured fit gives the survivors, with the geometric"
              + " mean of its last ten recruitments as the new recruits, while selection and"
              + " weights are taken as known. After a fit that fails or does not converge, the last"
              + " estimate is carried forward.");

  @Override
  public Declaration declaration() {
    Declaration.Builder declaration =
        Declaration.of("simulate", "Harvest strategies compared on the same random draws.")
            .details(DETAILS.toArray(String[]::new))
            .cite(
                "Walter, G.G. 1976. Non-equilibrium regulation of fisheries. ICNAF Selected Papers"
                    + " 1.",
                "Doubleday, W.G. 1976. Environmental fluctuations and fisheries management. ICNAF"
                    + " Selected Papers 1.",
                "Lett, P.F. and W.G. Doubleday. 1976. The influence of fluctuations in recruitment"
                    + " on fisheries management strategy, with special reference to southern Gulf"
                    + " of St. Lawrence cod. ICNAF Selected Papers 1.")
            .example(
                """
                simulate strategies {
                  r = 0.5  k = 100 kt  dynamics = yearly  sigma = 0.3
                  years = 50  b_lim = 20 kt
                  assessment { error = 0.2  lag = 1 }
                  strategy "F" { f = [0.1, 0.2, 0.3] }
                  strategy "Escapement" { escapement = 50 kt }
                  strategy "Walter" { walter_tac = f_msy }
                }
                """)
            .settings(
                OperatingModel.OF,
                YEARS,
                FIRST_YEAR,
                BURN_IN,
                REPLICATES,
                ReplicateSettings.SEED,
                RecruitmentDrawSettings.AUTOCORRELATION,
                B_LIM,
                TARGET,
                COLLAPSE,
                OperatingModel.Q,
                OperatingModel.MAX_F,
                StrategySettings.PREVIOUS_TAC)
            .settings(
                Stream.concat(
                        SurplusOperatingModelSettings.SETTINGS.stream(),
                        AgeOperatingModelSettings.settings().stream())
                    .toArray(Setting<?>[]::new))
            .blocks(
                StrategySettings.BLOCK,
                StrategySettings.INTERIM,
                ObservationModelSettings.BLOCK,
                SeasonSettings.BLOCK,
                ProcessFormulas.VARIABLE)
            .values(FITS, FAILED);
    return StrategyFigures.declare(StrategyTables.declare(declaration))
        .tables(ObservationModelSettings.SURVEYS)
        .build();
  }

  @Override
  public Computation prepare(Settings step, Problems problems) {
    Span years = years(step);
    OperatingModel stock = stock(step, years.first(), problems);
    problems.stopOnErrors();
    List<NamedStrategy> candidates = new StrategySettings(step, stock, years).read(problems);
    ObservationModelSettings assessing = ObservationModelSettings.read(step, stock, problems);
    if (!step.blocks(ObservationModelSettings.BLOCK).isEmpty()
        && candidates.stream()
            .allMatch(one -> one.strategy().control() instanceof HarvestStrategy.Steady)) {
      problems.warn(
          "no-effect",
          step.blocks(ObservationModelSettings.BLOCK).get(0).place(),
          "a constant F, effort or catch needs no assessment, so this has no effect; for a TAC at a"
              + " target F, write f = (ssb) -> 0.3");
    }
    int replicates =
        step.get(REPLICATES)
            .orElse(stock.isRandom() || assessing.isRandom() ? USUAL_REPLICATES : 1);
    if (candidates.size() > MOST_STRATEGIES
        || (long) replicates * candidates.size() > InputSizeLimit.REPLICATES.most()) {
      problems.error(
          "limit-exceeded",
          step.place(REPLICATES),
          "a step holds up to %s strategies and %s runs in all; ask for fewer",
          MOST_STRATEGIES,
          InputSizeLimit.REPLICATES.most());
    }
    SimulationDesign trials =
        new SimulationDesign(
            years,
            step.get(BURN_IN),
            replicates,
            new AnnualRandomDraws.Source(
                step.get(ReplicateSettings.SEED),
                step.get(RecruitmentDrawSettings.AUTOCORRELATION),
                stock.randomVariables(),
                assessing.persistence(),
                assessing.samples()),
            step.get(COLLAPSE).orElse(USUAL_COLLAPSE * stock.scale()),
            step.get(B_LIM).orElse(Double.NaN),
            step.get(TARGET)
                .or(() -> stock.surplus().map(one -> one.curve().bMsy()))
                .orElse(Double.NaN));
    checkLevels(step, stock, trials, problems);
    return progress ->
        CoreProblemLocator.located(
            step, () -> run(step, stock, candidates, assessing, trials, progress));
  }

  private static void checkLevels(
      Settings step, OperatingModel stock, SimulationDesign trials, Problems problems) {
    if (trials.collapse() >= stock.scale()) {
      problems.error(
          "out-of-range",
          step.place(COLLAPSE),
          "the stock is only %s t, so it would have collapsed already; lower collapse, or check its"
              + " unit",
          NumberText.rounded(stock.scale(), 4));
    } else if (stock instanceof SurplusOperatingModelSettings surplus) {
      surplus.doubtLevels(step, trials.collapse(), List.of(B_LIM, TARGET), problems);
    }
  }

  private static Result run(
      Settings step,
      OperatingModel stock,
      List<NamedStrategy> candidates,
      ObservationModelSettings assessing,
      SimulationDesign trials,
      Progress progress) {
    Span years = trials.years();
    List<StrategyPerformance> all =
        StrategySimulation.run(
            trials,
            candidates.stream().map(NamedStrategy::strategy).toList(),
            assessing.knowledge(),
            new SimulationThreads(progress, years));
    Result.Builder result =
        Result.builder()
            .status(
                Wording.count(trials.replicates(), "run")
                    + " of "
                    + years.size()
                    + " years"
                    + (all.size() > 1 ? " for each of " + all.size() + " strategies" : ""));
    new StrategyTables(candidates, all, trials)
        .write(
            stock.surplus().filter(any -> step.get(RecruitmentDrawSettings.AUTOCORRELATION) == 0),
            result);
    new StrategyFigures(candidates, all, trials, stock.noun()).draw(result);
    stock.remark(
        result,
        all.stream()
            .flatMap(one -> one.trace().stream())
            .mapToDouble(year -> year.stock().median())
            .min()
            .orElseThrow());
    result.remark(
        "A run has collapsed at "
            + NumberText.rounded(trials.collapse(), 3)
            + " t or less. Years "
            + (years.first() + trials.burnIn())
            + " to "
            + years.last()
            + " are counted.");
    if (all.get(0).trace().size() < years.size()) {
      result.remark(
          "The tables and figures by year show "
              + all.get(0).trace().size()
              + " of the "
              + years.size()
              + " years.");
    }
    if (!stock.isRandom() && !assessing.isRandom()) {
      result.remark(
          "Nothing is random, so the results show one future, and no chance of a worse one.");
    }
    StrategyWarnings.warn(candidates, all, result);
    assessing.surveys().ifPresent(surveys -> judgeFits(all, result.table(surveys)));
    return result.build();
  }

  private static Span years(Settings step) {
    step.get(OperatingModel.OF)
        .ifPresent(fit -> fit.requireYears(step, step.place(OperatingModel.OF)));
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

  private static OperatingModel stock(Settings step, int firstYear, Problems problems) {
    Optional<Fit> fit = step.get(OperatingModel.OF);
    if (fit.isPresent()) {
      if (fit.get() instanceof AgeStructuredFit aged) {
        return new AgeOperatingModelSettings(step, Optional.of(aged), firstYear, problems);
      }
      if (fit.get() instanceof SurplusProductionFit production) {
        return new SurplusOperatingModelSettings(step, Optional.of(production.model()), problems);
      }
      throw new ProblemException(
          "wrong-type",
          step.place(OperatingModel.OF),
          "simulate needs a production or an age-structured fit; name one");
    }
    if (step.get(SurplusOperatingModelSettings.R).isPresent()
        || step.get(SurplusOperatingModelSettings.K).isPresent()) {
      return new SurplusOperatingModelSettings(step, Optional.empty(), problems);
    }
    if (AgeOperatingModelSettings.settings().stream().noneMatch(step::isWritten)) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "simulate needs a stock; take a fit with of = ..., or give r and k, or numbers and"
              + " biology at age");
    }
    return new AgeOperatingModelSettings(step, Optional.empty(), firstYear, problems);
  }

  private static void judgeFits(List<StrategyPerformance> all, Result.Builder result) {
    int fits = all.stream().mapToInt(StrategyPerformance::fits).sum();
    int failed = all.stream().mapToInt(StrategyPerformance::failedFits).sum();
    result.value(FITS, fits).value(FAILED, failed);
    if (failed > 0) {
      result.warn(
          "failed-replicates",
          step -> step.blocks(ObservationModelSettings.BLOCK).get(0).place(),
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
