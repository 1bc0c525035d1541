package org.otolith.methods.internal.shared.fit;

import java.util.OptionalDouble;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.assessment.fit.IndexCalibration;
import org.otolith.core.internal.optim.LeastSquaresMinimum;

/** The table of how a fit by least squares scales each index, and the settings that weight them. */
public final class CatchabilityResults {
  /** Where the weight of a series comes from. */
  public enum Weights {
    GIVEN,
    ESTIMATED
  }

  public static final Declarations DECLARED = new Declarations();

  public static final Setting<Weights> WEIGHTS =
      DECLARED.word(
          "weights",
          Weights.GIVEN,
          "Whether each series, which is one fleet at one age, keeps the weight given, or has it"
              + " divided by its residual variance, over n - 1 for an index, until no standard"
              + " error changes by 1e-5 of itself.");
  public static final Setting<Double> MIN_SE =
      DECLARED.number(
          "min_se",
          SettingTypes.POSITIVE,
          0.15,
          "The least standard error of a series under estimated weights.");
  private static final TableOf<IndexCalibration.Coefficient> TABLE =
      DECLARED.table(
          "catchability",
          "Catchability",
          "I = q X^power, with X in thousands or tonnes. q_cv is the standard error of ln q, se"
              + " that of the log residuals, and weight that of each in the sum of squares.",
          ColumnOf.nameKey(Column.FLEET, series -> series.index().name()),
          ColumnOf.cellKey(Column.AGE, series -> ResidualResults.age(series.index(), series.age())),
          ColumnOf.value("q", series -> series.q()),
          ColumnOf.value("q_cv", series -> series.logSe()),
          ColumnOf.value("power", series -> series.power()),
          ColumnOf.value("se", series -> series.se()),
          ColumnOf.value("weight", series -> series.weight()),
          ColumnOf.value("observations", series -> series.years()));

  private CatchabilityResults() {}

  /** Returns the least standard error of a series, which is empty unless weights are estimated. */
  public static OptionalDouble leastSe(Settings settings, Problems problems) {
    if (settings.get(WEIGHTS) == Weights.ESTIMATED) {
      return OptionalDouble.of(settings.get(MIN_SE));
    }
    if (settings.isWritten(MIN_SE)) {
      problems.warn(
          "no-effect",
          settings.place(MIN_SE),
          "this has no effect on given weights; remove it, or set weights = estimated");
    }
    return OptionalDouble.empty();
  }

  public static TableRows of(IndexCalibration calibration, LeastSquaresMinimum minimum) {
    TableRows rows = TABLE.rows(calibration.coefficients(minimum));
    return calibration.powers().isEmpty()
        ? rows.withhold("power", "no fleet has power_up_to")
        : rows;
  }
}
