package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.FitWithUncertainty;
import org.otolith.api.fit.FitWithUncertainty.Covariance;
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
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.DeltaMethodForecast;
import org.otolith.core.internal.advice.forecast.DeltaMethodForecast.InputErrors;
import org.otolith.core.internal.advice.forecast.DeltaMethodForecast.MovedStock;
import org.otolith.core.internal.advice.forecast.ProjectedYear;

/** The block that asks for standard deviations by the delta method, and their table. */
final class DeltaMethodResults {
  private static final SettingType<Double> CV = SettingTypes.number(Bounds.between(0, 2));
  private static final Declarations ERRORS = new Declarations();
  private static final Setting<Optional<Double>> NUMBERS_CV =
      ERRORS.optional(
          "numbers_cv",
          CV,
          "the covariance of the fit",
          "The coefficient of variation of the starting numbers at each age, taken as"
              + " independent.");
  private static final Setting<Optional<Double>> RECRUITMENT_CV =
      ERRORS.optional(
          "recruitment_cv",
          CV,
          "the scatter of their source, or 0 for a number",
          "The coefficient of variation of each year's recruits.");
  private static final Setting<Double> WEIGHT_CV =
      ERRORS.number(
          "weight_cv", CV, 0, "The coefficient of variation of the catch weight at each age.");

  static final Declarations DECLARED = new Declarations();
  static final BlockSpec BLOCK =
      DECLARED.block(
          "delta",
          "Standard deviations by the delta method, from coefficients of variation.",
          ERRORS);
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

  private final Settings block;
  private final Optional<Covariance> covariance;

  DeltaMethodResults(Settings block, ForecastBasis basis) {
    this.block = block;
    covariance =
        basis
            .fit()
            .filter(fit -> block.get(NUMBERS_CV).isEmpty())
            .flatMap(fit -> fit.as(FitWithUncertainty.class))
            .flatMap(FitWithUncertainty::covariance);
    if (basis.byAge().isEmpty()
        && (covariance.isEmpty()
            || block.isWritten(RECRUITMENT_CV)
            || block.isWritten(WEIGHT_CV))) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(),
          "a production fit has only its own covariance to carry on, and needs standard errors for"
              + " it; write delta { } on a converged fit");
    }
    if (covariance.isEmpty() && block.get(NUMBERS_CV).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(),
          "the starting numbers have no standard errors; add numbers_cv = ..., or start from a"
              + " converged adapt or catch_at_age");
    }
  }

  void add(ProjectedOptions forecast, Result.Builder result, Progress progress) {
    ForecastBasis basis = forecast.basis();
    List<MovedStock> moved = new ArrayList<>();
    for (int i = 0; covariance.isPresent() && i < covariance.get().parameters(); i++) {
      Fit above = covariance.get().moved(i, DeltaMethodForecast.STEP);
      Fit below = covariance.get().moved(i, -DeltaMethodForecast.STEP);
      moved.add(new MovedStock(basis.after(above), basis.after(below)));
    }
    TableRows rows = TABLE.rows();
    for (CatchOption option : forecast.all()) {
      progress.report("delta method for " + option.name());
      DeltaMethodForecast delta = new DeltaMethodForecast(option.targets(), moved, this::variance);
      basis.byAge().ifPresent(aged -> delta.addInputs(aged.scenario, errors(aged)));
      for (int year : forecast.horizon().all()) {
        ToDoubleFunction<ToDoubleFunction<ProjectedYear>> sd =
            quantity ->
                Double.isNaN(quantity.applyAsDouble(forecast.in(option, year)))
                    ? Double.NaN
                    : delta.sd(forecast.horizon().place(year), quantity);
        rows.add(
            option.name(),
            year,
            sd.applyAsDouble(ProjectedYear::caught),
            sd.applyAsDouble(ProjectedYear::ssb),
            sd.applyAsDouble(ProjectedYear::f));
      }
    }
    result.table(rows.withhold(basis.lacksSsb(), "ssb_sd"));
  }

  boolean usesCovariance() {
    return covariance.isPresent();
  }

  private double variance(double[] derivatives) {
    return covariance.map(known -> known.variance(derivatives)).orElse(0.0);
  }

  private InputErrors errors(AgeForecastBasis aged) {
    return new InputErrors(
        block.get(NUMBERS_CV).orElse(0.0),
        block.get(RECRUITMENT_CV),
        block.get(WEIGHT_CV),
        aged.start.recruits().isPresent());
  }
}
