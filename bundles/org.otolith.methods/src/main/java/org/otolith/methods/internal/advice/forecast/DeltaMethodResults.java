package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.fit.FitWithUncertainty;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.internal.advice.forecast.ScalableForecastInput;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.methods.internal.shared.projection.ForecastProduct;

/** Standard deviations from the derivatives of a forecast (Gascon's eqs. 9 and 10). */
final class DeltaMethodResults {
  /** In a fit's parameters, which are mostly logarithms. */
  private static final double STEP = 1e-4;

  private static final SettingType<Double> CV = SettingTypes.number(Bounds.between(0, 2));
  private static final Setting<Optional<Double>> NUMBERS_CV =
      Setting.optional(
          "numbers_cv",
          CV,
          "the covariance of the fit",
          "That of the starting numbers at each age, taken as independent.");
  private static final Setting<Optional<Double>> RECRUITMENT_CV =
      Setting.optional(
          "recruitment_cv",
          CV,
          "the scatter of their source, or 0 for a number",
          "That of each year's recruits.");
  private static final Setting<Double> WEIGHT_CV =
      Setting.number("weight_cv", CV, 0, "That of the catch weight at each age.");
  static final Declarations DECLARED = new Declarations();

  static final BlockSpec BLOCK =
      DECLARED.block(
          "delta",
          "Standard deviations by the delta method, from coefficients of variation.",
          NUMBERS_CV,
          RECRUITMENT_CV,
          WEIGHT_CV);

  private static final TableSpec TABLE =
      DECLARED.table(
          "delta",
          "Standard deviations by the delta method",
          "In the unit of each result.",
          ColumnSpec.key("option"),
          ColumnSpec.YEAR,
          ColumnSpec.value("catch_sd", Unit.T),
          ColumnSpec.value("ssb_sd", Unit.T),
          ColumnSpec.value("f_sd"));
  private static final List<ToDoubleFunction<ProjectedYear>> OUTPUTS =
      List.of(ProjectedYear::caught, ProjectedYear::ssb, ProjectedYear::f);

  private final Settings block;
  private final ForecastBasis basis;
  private final Optional<FitWithUncertainty.Covariance> model;

  DeltaMethodResults(Settings block, ForecastBasis basis) {
    this.block = block;
    this.basis = basis;
    model =
        basis
            .fit()
            .flatMap(fit -> fit.as(FitWithUncertainty.class))
            .flatMap(FitWithUncertainty::covariance)
            .filter(any -> block.get(NUMBERS_CV).isEmpty());
    if (basis.byAge().isEmpty()
        && (model.isEmpty() || block.isWritten(RECRUITMENT_CV) || block.isWritten(WEIGHT_CV))) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(),
          "a production fit has only its own covariance to carry on, and needs standard errors for"
              + " it; write delta { } on a converged fit");
    }
    if (model.isEmpty() && block.get(NUMBERS_CV).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(),
          "the starting numbers have no standard errors; add numbers_cv = ..., or start from a"
              + " converged adapt or catch_at_age");
    }
  }

  /** Each with its CV. */
  private List<Map.Entry<Double, ScalableForecastInput.Pair>> independent(
      AgeForecastBasis aged, CatchOptions.Option option, StockProjection projection) {
    return ScalableForecastInput.all(aged.scenario).stream()
        .map(input -> Map.entry(cv(aged, input, projection), input))
        .filter(entry -> entry.getKey() > 0)
        .map(
            entry ->
                Map.entry(entry.getKey(), entry.getValue().vary(aged.scenario, option.targets())))
        .toList();
  }

  private double cv(
      AgeForecastBasis aged, ScalableForecastInput input, StockProjection projection) {
    double numbers = block.get(NUMBERS_CV).orElse(0.0);
    return switch (input.kind()) {
      case NUMBERS -> numbers;
      case CATCH_WEIGHT -> block.get(WEIGHT_CV);
      case RECRUITS ->
          input.place() == 0 && aged.start.recruits().isPresent()
              ? numbers
              : block
                  .get(RECRUITMENT_CV)
                  .orElseGet(
                      () ->
                          aged.scenario
                              .recruitment()
                              .get(input.place())
                              .cv(projection.parents(input.place())));
      default -> 0;
    };
  }

  void write(
      CatchOptions options, ForecastProduct forecast, Result.Builder result, Progress progress) {
    List<List<ProjectableStock>> moved =
        IntStream.range(0, model.map(FitWithUncertainty.Covariance::parameters).orElse(0))
            .mapToObj(
                parameter ->
                    List.of(
                        basis.after(model.orElseThrow().moved(parameter, STEP)),
                        basis.after(model.orElseThrow().moved(parameter, -STEP))))
            .toList();
    TableRows rows = TABLE.rows();
    for (CatchOptions.Option option : options.all()) {
      progress.report("delta method for " + option.name());
      List<Map.Entry<Double, ScalableForecastInput.Pair>> independent =
          basis
              .byAge()
              .map(aged -> independent(aged, option, forecast.of(option.name())))
              .orElse(List.of());
      List<ScalableForecastInput.Pair> fitted =
          moved.stream()
              .map(
                  two ->
                      new ScalableForecastInput.Pair(
                          two.get(0).project(option.targets()),
                          two.get(1).project(option.targets()),
                          STEP))
              .toList();
      for (int year : basis.horizon().all().stream().toArray()) {
        int place = basis.horizon().place(year);
        Stream<Cell> deviations =
            OUTPUTS.stream()
                .map(
                    output ->
                        Cell.of(
                            Double.isNaN(output.applyAsDouble(forecast.in(option, year)))
                                ? Double.NaN
                                : Math.sqrt(
                                    independent.stream()
                                            .mapToDouble(
                                                entry ->
                                                    Math.pow(
                                                        entry.getKey()
                                                            * entry.getValue().slope(place, output),
                                                        2))
                                            .sum()
                                        + ofFit(fitted, place, output))));
        rows.add(
            Stream.concat(Stream.of(Cell.of(option.name()), Cell.of(year)), deviations)
                .toArray(Cell[]::new));
      }
    }
    basis.lacksSsb().ifPresent(reason -> rows.withhold("ssb_sd", reason));
    result.table(rows);
  }

  private double ofFit(
      List<ScalableForecastInput.Pair> byParameter,
      int place,
      ToDoubleFunction<ProjectedYear> output) {
    double[] derivatives =
        byParameter.stream().mapToDouble(pair -> pair.slope(place, output)).toArray();
    return model.map(covariance -> covariance.variance(derivatives)).orElse(0.0);
  }
}
