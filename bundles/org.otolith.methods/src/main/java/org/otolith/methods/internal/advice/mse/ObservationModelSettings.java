package org.otolith.methods.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.TunedFit;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.mse.ObservationModel;
import org.otolith.core.internal.advice.mse.SimulatedAgeAssessment;
import org.otolith.core.internal.advice.mse.SimulatedAssessment;
import org.otolith.core.internal.advice.mse.SimulatedSurplusAssessment;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.methods.internal.shared.fit.RefittableAgeFit;
import org.otolith.methods.internal.shared.fit.RepeatableProduction;

/**
 * How managers come to know the stock.
 *
 * @param persistence the autocorrelation of their errors
 * @param surveys the table of the surveys that a closed loop simulates
 */
record ObservationModelSettings(
    ObservationModel model, double persistence, Optional<TableRows> surveys) {
  private static final SettingType<Double> SIGMA = SettingTypes.number(Bounds.between(0, 3));

  private static final Declarations KNOWN = new Declarations();
  private static final Setting<Double> ERROR =
      KNOWN.number("error", SIGMA, 0, "The standard deviation of ln (estimate / truth).");
  private static final Setting<Double> PERSISTENCE =
      KNOWN.number(
          "autocorrelation",
          SettingTypes.number(Bounds.between(-0.99, 0.99)),
          0,
          "The correlation between the errors of successive years.");
  private static final Setting<Integer> LAG =
      KNOWN.number(
          "lag",
          SettingTypes.whole(Bounds.between(0, 10)),
          0,
          "The years between the 1 January that is estimated and the year that is fished.");
  private static final Setting<Boolean> REFIT =
      KNOWN.add(
          DeclaredSetting.of(
                  Setting.flag(
                      "refit",
                      false,
                      "Whether to close the loop: simulate the data, and make the fit again each"
                          + " year."))
              .needing(RefittableAgeFit.class, TunedFit.class, RepeatableProduction.class));
  private static final Setting<Optional<Double>> SURVEY_ERROR =
      KNOWN.optional(
          "survey_error",
          SIGMA,
          "its scatter about the fit",
          "With refit: the standard deviation of the logarithm of each index.");
  private static final Setting<Double> CATCH_ERROR =
      KNOWN.number("catch_error", SIGMA, 0, "With refit: that of each catch that is reported.");

  static final Declarations DECLARED = new Declarations();
  static final BlockSpec BLOCK =
      DECLARED.block(
          "assessment", "What the rules know of the stock. Without it they know the truth.", KNOWN);
  private static final TableSpec SURVEYS =
      DECLARED.table(
          "surveys",
          "The simulated surveys",
          "The catchability of each index in a closed loop, and the standard deviation of its"
              + " logarithm. Without ages the age is left out.",
          ColumnSpec.key("fleet"),
          ColumnSpec.AGE,
          ColumnSpec.value("q"),
          ColumnSpec.value("sd"));

  static ObservationModelSettings read(Settings step, OperatingModel stock, Problems problems) {
    if (step.block(BLOCK).isEmpty()) {
      return new ObservationModelSettings(ObservationModel.PERFECT, 0, Optional.empty());
    }
    Settings block = step.block(BLOCK).orElseThrow();
    if (block.get(REFIT)) {
      OperatingModel.refuse(
          block, List.of(ERROR, PERSISTENCE), "a refit makes its own errors", problems);
      return closedLoop(step.get(OperatingModel.OF), stock, block);
    }
    OperatingModel.refuse(
        block, List.of(SURVEY_ERROR, CATCH_ERROR), "there is no refit = true", problems);
    if (block.get(ERROR) == 0 && block.get(PERSISTENCE) != 0) {
      problems.warn(
          "no-effect",
          block.place(PERSISTENCE),
          "without an error, autocorrelation has no effect; add error = ..., or remove it");
    }
    ObservationModel model =
        new ObservationModel(block.get(ERROR), block.get(LAG), Optional.empty());
    return new ObservationModelSettings(model, block.get(PERSISTENCE), Optional.empty());
  }

  private static ObservationModelSettings closedLoop(
      Optional<Fit> fit, OperatingModel stock, Settings block) {
    if (fit.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(REFIT),
          "there is no fit to make again; name one with of = ...");
    }
    TableRows rows = SURVEYS.rows();
    SimulatedAssessment assessment =
        stock.surplus().isPresent()
            ? withoutAges(fit.get().as(RepeatableProduction.class).orElseThrow(), block, rows)
            : byAge(RefittableAgeFit.of(fit.get()).orElseThrow(), stock, block, rows);
    if (rows.isEmpty()) {
      throw new ProblemException(
          "missing-quantity",
          block.place(REFIT),
          "the fit has no index that reaches its last year, so there is no survey to go on with;"
              + " name a fit that has, or use error = ... instead");
    }
    ObservationModel model = new ObservationModel(0, block.get(LAG), Optional.of(assessment));
    return new ObservationModelSettings(model, 0, Optional.of(rows));
  }

  private static SimulatedAssessment withoutAges(
      RepeatableProduction fit, Settings block, TableRows rows) {
    SimulatedSurplusAssessment assessment =
        SimulatedSurplusAssessment.of(fit.model(), block.get(SURVEY_ERROR), block.get(CATCH_ERROR));
    assessment.series().forEach(index -> rows.add(index.name(), Double.NaN, index.q(), index.sd()));
    rows.drop(Column.AGE);
    return assessment;
  }

  private static SimulatedAssessment byAge(
      RepeatableAssessment fit, OperatingModel stock, Settings block, TableRows rows) {
    if (!stock.hasAgesOf(fit.data().stock())) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(REFIT),
          "a refit needs the fit's own ages and plus group; remove ages and plus_group");
    }
    SimulatedAgeAssessment assessment =
        SimulatedAgeAssessment.of(fit, block.get(SURVEY_ERROR), block.get(CATCH_ERROR));
    for (SimulatedAgeAssessment.Series series : assessment.series()) {
      rows.add(
          fit.data().indices().get(series.index()).name(), series.age(), series.q(), series.sd());
    }
    return assessment;
  }

  /** Returns how many random numbers a year of simulated data takes. */
  int samples() {
    return model.assessor().map(SimulatedAssessment::samples).orElse(0);
  }

  /** A closed loop is taken to be random even with exact data. */
  boolean isRandom() {
    return model.error() > 0 || model.assessor().isPresent();
  }
}
