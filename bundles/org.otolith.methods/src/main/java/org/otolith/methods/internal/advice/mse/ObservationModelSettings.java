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
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.mse.ObservationModel;
import org.otolith.core.internal.advice.mse.SimulatedAgeAssessment;
import org.otolith.core.internal.advice.mse.SimulatedAssessment;
import org.otolith.core.internal.advice.mse.SimulatedSurplusAssessment;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.methods.internal.shared.fit.RepeatableAtAge;
import org.otolith.methods.internal.shared.fit.RepeatableProduction;

/**
 * How managers come to know the stock.
 *
 * @param surveys those that a closed loop simulates
 */
record ObservationModelSettings(
    ObservationModel knowledge, double persistence, Optional<TableRows> surveys) {
  private static final SettingType<Double> SIGMA = SettingTypes.number(Bounds.between(0, 3));
  private static final Setting<Double> ERROR =
      Setting.number("error", SIGMA, 0, "The standard deviation of ln (estimate / truth).");
  private static final Setting<Double> PERSISTENCE =
      Setting.number(
          "autocorrelation",
          SettingTypes.number(Bounds.between(-0.99, 0.99)),
          0,
          "Between the errors of successive years.");
  private static final Setting<Integer> LAG =
      Setting.number(
          "lag",
          SettingTypes.whole(Bounds.between(0, 10)),
          0,
          "The years between the 1 January that is estimated and the year that is fished.");
  private static final Setting<Boolean> REFIT =
      DeclaredSetting.of(
              Setting.flag(
                  "refit",
                  false,
                  "Whether to close the loop: simulate the data, and make the fit again each"
                      + " year."))
          .needing(RepeatableAtAge.class, TunedFit.class, RepeatableProduction.class);
  private static final Setting<Optional<Double>> SURVEY_ERROR =
      Setting.optional(
          "survey_error",
          SIGMA,
          "its scatter about the fit",
          "With refit: the standard deviation of the logarithm of each index.");
  private static final Setting<Double> CATCH_ERROR =
      Setting.number("catch_error", SIGMA, 0, "With refit: that of each catch that is reported.");
  static final Declarations DECLARED = new Declarations();

  static final BlockSpec BLOCK =
      DECLARED.block(
          "assessment",
          "What the rules know of the stock. Without it they know the truth.",
          ERROR,
          PERSISTENCE,
          LAG,
          REFIT,
          SURVEY_ERROR,
          CATCH_ERROR);
  static final TableSpec SURVEYS =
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
    if (step.blocks(BLOCK).isEmpty()) {
      return new ObservationModelSettings(ObservationModel.PERFECT, 0, Optional.empty());
    }
    Settings block = step.blocks(BLOCK).get(0);
    if (!block.get(REFIT)) {
      OperatingModel.refuse(
          block, List.of(SURVEY_ERROR, CATCH_ERROR), "there is no refit = true", problems);
      if (block.get(ERROR) == 0 && block.get(PERSISTENCE) != 0) {
        problems.warn(
            "no-effect",
            block.place(PERSISTENCE),
            "without an error, autocorrelation has no effect; add error = ..., or remove it");
      }
      return new ObservationModelSettings(
          new ObservationModel(block.get(ERROR), block.get(LAG), Optional.empty()),
          block.get(PERSISTENCE),
          Optional.empty());
    }
    OperatingModel.refuse(
        block, List.of(ERROR, PERSISTENCE), "a refit makes its own errors", problems);
    Fit fit =
        step.get(OperatingModel.OF)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        block.place(REFIT),
                        "there is no fit to make again; name one with of = ..."));
    TableRows rows = SURVEYS.rows();
    SimulatedAssessment assessor =
        stock.surplus().isPresent()
            ? withoutAges(fit.as(RepeatableProduction.class).orElseThrow().model(), block, rows)
            : byAge(
                RepeatableAtAge.of(fit).orElseThrow(),
                (AgeOperatingModelSettings) stock,
                block,
                rows);
    if (rows.build().table().rowCount() == 0) {
      throw new ProblemException(
          "missing-quantity",
          block.place(REFIT),
          "the fit has no index that reaches its last year, so there is no survey to go on with;"
              + " name a fit that has, or use error = ... instead");
    }
    return new ObservationModelSettings(
        new ObservationModel(0, block.get(LAG), Optional.of(assessor)), 0, Optional.of(rows));
  }

  private static SimulatedAssessment withoutAges(
      SurplusProductionEstimate fit, Settings block, TableRows rows) {
    SimulatedSurplusAssessment assessor =
        SimulatedSurplusAssessment.of(fit, block.get(SURVEY_ERROR), block.get(CATCH_ERROR));
    rows.drop(Column.AGE);
    assessor
        .series()
        .forEach(
            one -> rows.add(Cell.of(one.name()), Cell.EMPTY, Cell.of(one.q()), Cell.of(one.sd())));
    return assessor;
  }

  private static SimulatedAssessment byAge(
      RepeatableAssessment fit, AgeOperatingModelSettings stock, Settings block, TableRows rows) {
    AssessmentData data = fit.data();
    if (!stock.ages().equals(data.stock().ages())
        || stock.hasPlusGroup() != data.stock().hasPlusGroup()) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(REFIT),
          "a refit needs the fit's own ages and plus group; remove ages and plus_group");
    }
    SimulatedAgeAssessment assessor =
        SimulatedAgeAssessment.of(fit, block.get(SURVEY_ERROR), block.get(CATCH_ERROR));
    assessor
        .series()
        .forEach(
            one -> rows.add(data.indices().get(one.index()).name(), one.age(), one.q(), one.sd()));
    return assessor;
  }

  int samples() {
    return knowledge.assessor().map(SimulatedAssessment::samples).orElse(0);
  }

  /** A closed loop is taken to be random even with exact data. */
  boolean isRandom() {
    return knowledge.error() > 0 || knowledge.assessor().isPresent();
  }
}
