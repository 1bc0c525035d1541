package org.otolith.methods.internal.assessment.productionbudget;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget.Part;
import org.otolith.core.internal.assessment.productionbudget.ProjectedPopulation;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.core.internal.diagnostics.RandomNaturalMortality;
import org.otolith.core.internal.random.MultiplierDistribution;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RefittableAgeFit;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.CatchBreakdown;
import org.otolith.methods.internal.shared.yield.EquilibriumProduct;

/** Rivard's back-calculation of production. */
public final class StockProductionMethod extends Method {
  /** Which of a stock's weights are those of mid-year. */
  private enum MidYear {
    CATCH_WEIGHT,
    STOCK_WEIGHT
  }

  /** Prepares the step for one kind of source: a fit, a forecast or an equilibrium. */
  private interface Source {
    Computation prepare(Settings settings, Problems problems);
  }

  private static final Declarations DECLARED =
      new Declarations(ProductionBudgetResults.DECLARED, FailedReplicates.DECLARED);
  private static final Setting<Source> OF =
      DECLARED.required(
          "of",
          SettingTypes.step(AgeStructuredFit.KIND)
              .map(StockProductionMethod::ofFit)
              .or(SettingTypes.step(ForecastProduct.KIND).map(StockProductionMethod::ofForecast))
              .or(
                  SettingTypes.step(EquilibriumProduct.KIND)
                      .map(StockProductionMethod::ofEquilibrium)),
          "The fit, forecast or equilibrium whose production is wanted.");
  private static final Setting<Optional<String>> OPTION =
      DECLARED.optional(
          "option",
          SettingTypes.TEXT,
          "the advised or the only one",
          "Which option of a forecast.");
  private static final Setting<MidYear> WEIGHTS =
      DECLARED.word(
          "weights", MidYear.CATCH_WEIGHT, "Which of the stock's weights are those at mid-year.");
  private static final Setting<Double> CV =
      Setting.required(
          "cv",
          SettingTypes.number(Bounds.between(0.001, 2)),
          "The coefficient of variation of M from year to year.");
  private static final Setting<MultiplierDistribution> DISTRIBUTION =
      Setting.word(
          "distribution",
          MultiplierDistribution.LOGNORMAL,
          "The distribution of each year's multiplier of M, whose mean is 1.");
  private static final Setting<Integer> REPLICATES =
      Setting.number("replicates", SettingTypes.REPLICATES, 200, "How many series of M to draw.");
  private static final BlockSpec RANDOM_M =
      DECLARED.block(
          "random_m",
          "Repeats the fit and its production with an M that varies at random.",
          CV,
          DISTRIBUTION,
          REPLICATES,
          ReplicateSettings.SEED);
  private static final TableSpec SPREAD =
      DECLARED.table(
          "random_m",
          "Production under random M",
          "The mean, standard deviation, median and 95% limits of the replicates.",
          ColumnSpec.key("component"),
          ColumnSpec.YEAR,
          ColumnSpec.value("mean", Unit.T),
          ColumnSpec.value("sd", Unit.T),
          ColumnSpec.value("low", Unit.T),
          ColumnSpec.value("median", Unit.T),
          ColumnSpec.value("high", Unit.T));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "random_m",
          "Production under random M",
          "The band holds the middle 95% of the replicates, and the line is that with the stock's"
              + " own M.");

  public StockProductionMethod() {
    super(
        "stock_production",
        "Recruitment, growth, natural loss and yield, and the production that they sum to.",
        DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    return settings.get(OF).prepare(settings, problems);
  }

  private static void refuseOption(Settings settings, Problems problems) {
    if (settings.get(OPTION).isPresent()) {
      problems.error(
          "unused-setting", settings.place(OPTION), "only a forecast has options; remove option");
    }
  }

  private static void refuseRandomM(Settings settings, Problems problems) {
    for (Settings block : settings.blocks(RANDOM_M)) {
      problems.error(
          "unused-setting", block.place(), "random_m repeats a fit, and this is none; remove it");
    }
  }

  private static ProductionBudget budget(ProjectedPopulation population, Settings settings) {
    boolean ofCatch = settings.get(WEIGHTS) == MidYear.CATCH_WEIGHT;
    return population.budget(ofCatch ? AgeClass::catchWeight : AgeClass::stockWeight);
  }

  private static Source ofEquilibrium(EquilibriumProduct stock) {
    return (settings, problems) -> {
      refuseOption(settings, problems);
      refuseRandomM(settings, problems);
      ThompsonBellYield schedule = stock.cohort().byYear("production", settings.place(OF));
      Map<Double, ProductionBudget> byF = new TreeMap<>();
      for (double f : stock.levels()) {
        double recruits = stock.equilibrium().recruits(f);
        byF.put(f, budget(ProjectedPopulation.steady(schedule, recruits, f), settings));
      }
      return progress -> ProductionBudgetResults.atEquilibrium(byF, stock.cohort().fAxis());
    };
  }

  private static Source ofForecast(ForecastProduct forecast) {
    return (settings, problems) -> {
      refuseRandomM(settings, problems);
      String option = option(forecast, settings);
      StockProjection projection = forecast.of(option);
      ForecastYears horizon = forecast.horizon();
      int youngest = (int) forecast.schedule(horizon.first()).firstAge();
      ProjectedPopulation population =
          new ProjectedPopulation(
              horizon.fished(),
              forecast::schedule,
              (year, age) -> projection.numbers(horizon.place(year), age - youngest),
              year -> projection.in(horizon.place(year)).f());
      ProductionBudget budget = budget(population, settings);
      StockData data =
          new AssembledStock(
              budget.stock(),
              Optional.empty(),
              Optional.empty(),
              Map.of(),
              settings.place(OF),
              CatchBreakdown.NONE);
      String remark = "Under the option \u201c" + option + "\u201d.";
      return progress -> ProductionBudgetResults.byYear(data, budget).remark(remark).build();
    };
  }

  private static String option(ForecastProduct forecast, Settings settings) {
    if (!forecast.isByAge()) {
      throw new ProblemException(
          "wrong-type",
          settings.place(OF),
          "a forecast of a production fit has no ages to tell growth from recruitment; name one by"
              + " age");
    }
    Set<String> names = forecast.targets().keySet();
    Optional<String> chosen = settings.get(OPTION).or(forecast::advice);
    if (chosen.isEmpty() && names.size() != 1) {
      throw new ProblemException(
          "missing-setting",
          settings.place(),
          "the forecast advises none of its options; name one, as in option = \"%s\"",
          names.iterator().next());
    }
    String option = chosen.orElseGet(() -> names.iterator().next());
    if (!names.contains(option)) {
      throw new ProblemException(
          "unknown-name",
          settings.place(OPTION),
          "unknown option '%s'; %s",
          option,
          Wording.suggest(option, names));
    }
    return option;
  }

  private static Source ofFit(AgeStructuredFit fit) {
    return (settings, problems) -> {
      refuseOption(settings, problems);
      FitSettings.requireYears(fit, settings, settings.place(OF));
      AgeMatrix weights = weights(fit, settings);
      ProductionBudget budget = new ProductionBudget(fit.population(), weights);
      settings.block(RANDOM_M).ifPresent(block -> checkRandomM(fit, block, problems));
      return progress -> {
        Result.Builder result = ProductionBudgetResults.byYear(fit.data(), budget);
        for (Settings block : settings.blocks(RANDOM_M)) {
          List<Population> fits =
              FailedReplicates.report(refit(fit, block, progress), settings, result);
          List<ProductionBudget> replicates =
              fits.stream().map(population -> new ProductionBudget(population, weights)).toList();
          spread(fit.years(), budget, replicates, result);
        }
        return result.build();
      };
    };
  }

  private static AgeMatrix weights(AgeStructuredFit fit, Settings settings) {
    boolean ofCatch = settings.get(WEIGHTS) == MidYear.CATCH_WEIGHT;
    StockQuantity weight = ofCatch ? StockQuantity.CATCH_WEIGHT : StockQuantity.STOCK_WEIGHT;
    if (!fit.data().has(weight)) {
      throw new ProblemException(
          "missing-quantity",
          settings.place(WEIGHTS),
          "the stock has no %s to serve as its weights at mid-year; add it, or choose the other"
              + " with weights = ...",
          Wording.word(settings.get(WEIGHTS)));
    }
    return fit.data().stock().find(weight).orElseThrow();
  }

  private static void checkRandomM(AgeStructuredFit fit, Settings block, Problems problems) {
    if (RefittableAgeFit.of(fit).isEmpty()) {
      problems.error(
          "wrong-type",
          block.place(),
          "random_m repeats a fit with another M, and this fit cannot be repeated; remove random_m,"
              + " or name another fit");
    }
    if (block.get(DISTRIBUTION) == MultiplierDistribution.UNIFORM
        && block.get(CV) > MultiplierDistribution.MOST_UNIFORM_CV) {
      problems.error(
          "out-of-range",
          block.place(CV),
          "a uniform M of this cv could be negative; use 0.577 or less, or another distribution");
    }
  }

  private static List<BootstrapReplicate<Population>> refit(
      AgeStructuredFit fit, Settings block, Progress progress) {
    RandomNaturalMortality randomM =
        new RandomNaturalMortality(
            RefittableAgeFit.of(fit).orElseThrow(), block.get(DISTRIBUTION), block.get(CV));
    int seed = block.get(ReplicateSettings.SEED);
    return progress.each(
        "replicate", block.get(REPLICATES), i -> randomM.replicate(seed, i + 1, progress::poll));
  }

  private static void spread(
      Span years,
      ProductionBudget budget,
      List<ProductionBudget> replicates,
      Result.Builder result) {
    TableRows rows = SPREAD.rows();
    List<PlotPanel> panels = new ArrayList<>();
    for (Part part : EnumSet.complementOf(EnumSet.of(Part.YIELD))) {
      List<PlotPoint> limits = new ArrayList<>();
      for (int year : years) {
        double[] amounts = replicates.stream().mapToDouble(drawn -> drawn.in(part, year)).toArray();
        ReplicateSummary spread = ReplicateSummary.of(amounts);
        String name = Wording.word(part);
        rows.add(
            name, year, spread.mean(), spread.sd(), spread.low(), spread.median(), spread.high());
        limits.add(new PlotPoint(year, spread.low(), spread.high()));
      }
      if (part == Part.TOTAL || part == Part.SURPLUS) {
        Axis y = Axis.fromZero(ProductionBudgetResults.title(part), Unit.T);
        PlotLayer line = Mark.LINE.over("", years, year -> budget.in(part, year));
        panels.add(PlotPanel.of("", Axis.YEAR, y, Mark.BAND.of("", limits), line));
      }
    }
    result.table(rows).figure(FIGURE, panels);
  }
}
