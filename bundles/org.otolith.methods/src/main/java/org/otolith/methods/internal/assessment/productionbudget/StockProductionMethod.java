package org.otolith.methods.internal.assessment.productionbudget;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.AgeStructuredFit;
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
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget.Part;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.core.internal.random.MultiplierDistribution;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RepeatableAtAge;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.yield.EquilibriumProduct;

/** Rivard's back-calculation of production. */
public final class StockProductionMethod extends Method {
  /** Which of a stock's weights are those of mid-year. */
  private enum MidYear {
    CATCH_WEIGHT,
    STOCK_WEIGHT
  }

  private static final Declarations DECLARED = new Declarations();

  /** What produces: a fit, a forecast or an equilibrium, of which just one is present. */
  private record Producer(
      Optional<AgeStructuredFit> fit,
      Optional<ForecastProduct> forecast,
      Optional<EquilibriumProduct> equilibrium) {}

  private static final Setting<Producer> OF =
      DECLARED.required(
          "of",
          SettingTypes.step(AgeStructuredFit.KIND)
              .map(fit -> new Producer(Optional.of(fit), Optional.empty(), Optional.empty()))
              .or(
                  SettingTypes.step(ForecastProduct.KIND)
                      .map(
                          forecast ->
                              new Producer(
                                  Optional.empty(), Optional.of(forecast), Optional.empty())))
              .or(
                  SettingTypes.step(EquilibriumProduct.KIND)
                      .map(
                          stock ->
                              new Producer(
                                  Optional.empty(), Optional.empty(), Optional.of(stock)))),
          "What produces.");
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
          "That of each year's multiplier, whose mean is 1.");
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
        DECLARED,
        ProductionBudgetResults.DECLARED,
        EquilibriumProductionBudget.DECLARED,
        FailedReplicates.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Producer source = settings.get(OF);
    if (settings.get(OPTION).isPresent() && source.forecast.isEmpty()) {
      problems.error(
          "unused-setting", settings.place(OPTION), "only a forecast has options; remove option");
    }
    if (source.fit.isPresent()) {
      return ofFit(source.fit.get(), settings, problems);
    }
    settings
        .blocks(RANDOM_M)
        .forEach(
            block ->
                problems.error(
                    "unused-setting",
                    block.place(),
                    "random_m repeats a fit, and this is none; remove it"));
    ToDoubleFunction<AgeClass> weight =
        settings.get(WEIGHTS) == MidYear.CATCH_WEIGHT
            ? AgeClass::catchWeight
            : AgeClass::stockWeight;
    return source.forecast.isPresent()
        ? ofForecast(source.forecast.get(), weight, settings)
        : EquilibriumProductionBudget.prepare(
            source.equilibrium.orElseThrow(), weight, settings, settings.place(OF));
  }

  private static Computation ofForecast(
      ForecastProduct forecast, ToDoubleFunction<AgeClass> weight, Settings settings) {
    if (!forecast.isByAge()) {
      throw new ProblemException(
          "wrong-type",
          settings.place(OF),
          "a forecast of a production fit has no ages to tell growth from recruitment; name one by"
              + " age");
    }
    Set<String> names = forecast.targets().keySet();
    String option =
        settings
            .get(OPTION)
            .or(forecast::advice)
            .or(() -> names.stream().findFirst().filter(any -> names.size() == 1))
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        settings.place(),
                        "the forecast advises none of its options; name one, as in option = \"%s\"",
                        names.iterator().next()));
    if (!names.contains(option)) {
      throw new ProblemException(
          "unknown-name",
          settings.place(OPTION),
          "unknown option '%s'; %s",
          option,
          Wording.suggest(option, names));
    }
    ProjectedPopulation projected = ProjectedPopulation.of(forecast, option);
    ProductionBudget production = projected.production(weight, settings);
    AssembledStock data =
        new AssembledStock(
            projected.population().stock(),
            Optional.empty(),
            Optional.empty(),
            Map.of(),
            settings.place(OF));
    return progress ->
        ProductionBudgetResults.of(data, production)
            .remark("Under the option \u201c" + option + "\u201d.")
            .build();
  }

  private static Computation ofFit(AgeStructuredFit fit, Settings settings, Problems problems) {
    FitSettings.requireYears(fit, settings, settings.place(OF));
    MidYear chosen = settings.get(WEIGHTS);
    AgeMatrix weights =
        fit.data()
            .stock()
            .find(
                chosen == MidYear.CATCH_WEIGHT
                    ? StockQuantity.CATCH_WEIGHT
                    : StockQuantity.STOCK_WEIGHT)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-quantity",
                        settings.place(WEIGHTS),
                        "the stock has no %s to serve as its weights at mid-year; add it, or choose"
                            + " the other with weights = ...",
                        Wording.word(chosen)));
    ProductionBudget production = new ProductionBudget(fit.population(), weights);
    Optional<Settings> random = settings.block(RANDOM_M);
    if (random.isPresent() && RepeatableAtAge.of(fit).isEmpty()) {
      problems.error(
          "wrong-type",
          random.get().place(),
          "random_m repeats a fit with another M, and this fit cannot be repeated; remove random_m,"
              + " or name another fit");
    }
    random
        .filter(
            block ->
                block.get(DISTRIBUTION) == MultiplierDistribution.UNIFORM
                    && block.get(CV) > MultiplierDistribution.MOST_UNIFORM_CV)
        .ifPresent(
            block ->
                problems.error(
                    "out-of-range",
                    block.place(CV),
                    "a uniform M of this cv could be negative; use 0.577 or less, or another"
                        + " distribution"));
    return progress -> {
      Result.Builder result = ProductionBudgetResults.of(fit.data(), production);
      random.ifPresent(
          block ->
              spread(
                  fit.years(),
                  production,
                  FailedReplicates.report(replicates(fit, block, progress), settings, result)
                      .stream()
                      .map(one -> new ProductionBudget(one, weights))
                      .toList(),
                  result));
      return result.build();
    };
  }

  private static List<BootstrapReplicate<Population>> replicates(
      AgeStructuredFit fit, Settings block, Progress progress) {
    RepeatableAssessment assessment = RepeatableAtAge.of(fit).orElseThrow();
    AssessmentData data = assessment.data();
    AgeMatrix usual = data.stock().require(StockQuantity.NATURAL_MORTALITY);
    MultiplierDistribution variation = block.get(DISTRIBUTION);
    double cv = block.get(CV);
    int seed = block.get(ReplicateSettings.SEED);
    return progress.each(
        "replicate",
        block.get(REPLICATES),
        i -> {
          RandomGenerator random = RandomStreams.of(seed, i + 1);
          double[] factors =
              fit.years().stream().mapToDouble(year -> variation.draw(cv, random)).toArray();
          return BootstrapReplicate.of(
              i + 1,
              assessment.estimator(),
              data.with(
                  StockQuantity.NATURAL_MORTALITY,
                  (year, age) -> usual.at(year, age) * factors[year - fit.years().first()]),
              progress::poll);
        });
  }

  private static void spread(
      Span years, ProductionBudget own, List<ProductionBudget> replicates, Result.Builder result) {
    TableRows rows = SPREAD.rows();
    List<PlotPanel> panels = new ArrayList<>();
    for (Part part : EnumSet.complementOf(EnumSet.of(Part.YIELD))) {
      List<ReplicateSummary> spreads =
          years.stream()
              .mapToObj(
                  year ->
                      ReplicateSummary.of(
                          replicates.stream().mapToDouble(one -> one.in(part, year)).toArray()))
              .toList();
      IntFunction<ReplicateSummary> in = year -> spreads.get(year - years.first());
      years.stream()
          .forEach(
              year ->
                  rows.add(
                      ProductionBudgetResults.word(part),
                      year,
                      in.apply(year).mean(),
                      in.apply(year).sd(),
                      in.apply(year).low(),
                      in.apply(year).median(),
                      in.apply(year).high()));
      if (part == Part.TOTAL || part == Part.SURPLUS) {
        panels.add(
            PlotPanel.of(
                "",
                Axis.YEAR,
                Axis.fromZero((part == Part.TOTAL ? "Total" : "Surplus") + " production", Unit.T),
                Mark.BAND.between(
                    "", years, year -> in.apply(year).low(), year -> in.apply(year).high()),
                Mark.LINE.over("", years, year -> own.in(part, year))));
      }
    }
    result.table(rows).figure(FIGURE, panels);
  }
}
