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
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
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
import org.otolith.api.setting.Product;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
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
import org.otolith.methods.internal.shared.fit.AgeStructuredFit;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.yield.EquilibriumProduct;

/** Rivard's back-calculation of production. */
public final class StockProductionMethod implements Method {
  /** Which of a stock's weights are those of mid-year. */
  private enum MidYear {
    CATCH_WEIGHT,
    STOCK_WEIGHT
  }

  private static final Setting<Product> OF =
      Setting.required(
          "of",
          SettingTypes.step(AgeStructuredFit.KIND)
              .<Product>map(fit -> fit)
              .or(SettingTypes.step(ForecastProduct.KIND).map(forecast -> forecast))
              .or(SettingTypes.step(EquilibriumProduct.KIND).map(stock -> stock)),
          "What produces.");
  private static final Setting<Optional<String>> OPTION =
      Setting.optional("option", SettingTypes.TEXT, "Which option of a forecast.")
          .whenUnset("the advised or the only one");
  private static final Setting<MidYear> WEIGHTS =
      Setting.word(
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
      Setting.withDefault(
          "replicates", SettingTypes.REPLICATES, Value.of(200), "How many series of M to draw.");

  private static final BlockSpec RANDOM_M =
      new BlockSpec(
          Signature.of(
              "random_m",
              "Repeats the fit and its production with an M that varies at random.",
              CV,
              DISTRIBUTION,
              REPLICATES,
              ReplicateSettings.SEED),
          false,
          false);

  private static final TableSpec SPREAD =
      TableSpec.of(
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
      FigureSpec.of(
          "random_m",
          "Production under random M",
          "The band holds the middle 95% of the replicates, and the line is that with the stock's"
              + " own M.");

  private static final Declaration DECLARATION =
      FailedReplicates.declare(
              EquilibriumProductionBudget.declare(
                  ProductionBudgetResults.declare(
                      Declaration.of(
                          "stock_production",
                          "Recruitment, growth, natural loss and yield, and the production that"
                              + " they sum to."))))
          .details(
              "From weights w at mid-year, those on 1 January are `W = sqrt(w w'')`, with w'' the"
                  + " cohort's weight a year before. At a cohort's start `W = w^2 / W'`, and at its"
                  + " end `W' = w^2 / W`, where a prime is its next year. A cohort that is seen"
                  + " once takes `W / w` from the same age in the nearest year. A plus group has"
                  + " its mid-year weight on 1 January, and fish that end a year in it have that of"
                  + " the next.",
              "At each age the yield is `w C`, with the observed catch. Mean biomass is `w N (1 -"
                  + " exp(-Z)) / Z`, and the natural loss is M times that. Growth is those two"
                  + " losses plus the change `N (W' exp(-Z) - W)`. Recruitment is `N W` at the"
                  + " first age. Net production is the surplus less the yield; the paper's equation"
                  + " 25 misprints this. It is not the change in the fit's biomass, since it counts"
                  + " this year's recruits and the survivors of the oldest age.",
              "A forecast gives the same results for its years of fishing, and an equilibrium gives"
                  + " the components against its values of F. Both take the weights of the year"
                  + " before the first to be those of the first.",
              "`random_m` multiplies M at all ages by an independent draw for each year, and fits"
                  + " again. "
                  + FailedReplicates.DETAILS)
          .cite(
              "Rivard, D. 1980. Back-calculating production from cohort analysis, with discussion"
                  + " on surplus production for two redfish stocks. CAFSAC Research Document"
                  + " 80/23.")
          .example(
              """
              stock_production production {
                of = untuned
                random_m { cv = 0.3  replicates = 100 }
              }
              """)
          .settings(OF, OPTION, WEIGHTS)
          .blocks(RANDOM_M)
          .tables(SPREAD)
          .figures(FIGURE)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Product source = settings.get(OF);
    if (settings.get(OPTION).isPresent() && !(source instanceof ForecastProduct)) {
      problems.error(
          "unused-setting", settings.place(OPTION), "only a forecast has options; remove option");
    }
    if (source instanceof AgeStructuredFit fit) {
      return ofFit(fit, settings, problems);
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
    return source instanceof ForecastProduct forecast
        ? ofForecast(forecast, weight, settings)
        : EquilibriumProductionBudget.prepare(
            (EquilibriumProduct) source, weight, settings, settings.place(OF));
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
    fit.requireYears(settings, settings.place(OF));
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
                        SettingTypes.wordFor(chosen).word()));
    ProductionBudget production =
        CoreProblemLocator.located(settings, () -> new ProductionBudget(fit.population(), weights));
    Optional<Settings> random = settings.blocks(RANDOM_M).stream().findFirst();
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
                  CoreProblemLocator.located(
                      settings,
                      () ->
                          FailedReplicates.report(
                                  replicates(fit, block, progress), settings, result)
                              .stream()
                              .map(one -> new ProductionBudget(one, weights))
                              .toList()),
                  result));
      return result.build();
    };
  }

  private static List<BootstrapReplicate<Population>> replicates(
      AgeStructuredFit fit, Settings block, Progress progress) {
    AssessmentData data = fit.assessment().data();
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
              fit.assessment().estimator(),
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
                      Cell.of(ProductionBudgetResults.word(part)),
                      Cell.of(year),
                      Cell.of(in.apply(year).mean()),
                      Cell.of(in.apply(year).sd()),
                      Cell.of(in.apply(year).low()),
                      Cell.of(in.apply(year).median()),
                      Cell.of(in.apply(year).high())));
      if (part == Part.TOTAL || part == Part.SURPLUS) {
        panels.add(
            PlotPanel.of(
                "",
                Axis.YEAR,
                Axis.fromZero((part == Part.TOTAL ? "Total" : "Surplus") + " production", Unit.T),
                PlotLayer.between(
                    years,
                    PlotLayer.Mark.BAND,
                    "",
                    year -> in.apply(year).low(),
                    year -> in.apply(year).high()),
                PlotLayer.over(years, PlotLayer.Mark.LINE, "", year -> own.in(part, year))));
      }
    }
    result.table(rows).figure(FIGURE, panels);
  }
}
