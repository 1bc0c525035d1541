package org.otolith.methods.internal.fit;

import java.util.OptionalDouble;
import org.otolith.core.internal.fit.Calibration;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;

/** The table of how a fit by least squares scales each index, and the settings that weight them. */
public final class Catchabilities {
  /** Where the weight of a series comes from. */
  public enum Weights {
    GIVEN,
    ESTIMATED
  }

  public static final Setting<Weights> WEIGHTS =
      Setting.word(
          "weights",
          Weights.GIVEN,
          "Whether each series, which is one fleet at one age, keeps the weight given, or has it"
              + " divided by its residual variance, over n - 1 for an index, until no standard"
              + " error changes by 1e-5 of itself.");
  public static final Setting<Double> MIN_SE =
      Setting.withDefault(
          "min_se",
          Types.number(Bounds.POSITIVE),
          Value.of(0.15),
          "The least standard error of a series under estimated weights.");
  public static final TableSpec TABLE =
      TableSpec.of(
          "catchability",
          "Catchability",
          "I = q X^power, with X in thousands or tonnes. q_cv is the standard error of ln q, se"
              + " that of the log residuals, and weight that of each in the sum of squares.",
          ColumnSpec.key(Column.FLEET),
          ColumnSpec.AGE,
          ColumnSpec.value("q"),
          ColumnSpec.value("q_cv"),
          ColumnSpec.value("power"),
          ColumnSpec.value("se"),
          ColumnSpec.value("weight"),
          ColumnSpec.value("observations"));

  private Catchabilities() {}

  /** Empty unless weights are estimated. */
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

  public static Rows of(Calibration calibration, Minimum minimum) {
    Rows rows = TABLE.rows();
    calibration
        .coefficients(minimum)
        .forEach(
            one ->
                rows.add(
                    Cell.of(one.index().name()),
                    Residuals.age(one.index(), one.age()),
                    Cell.of(one.q()),
                    Cell.of(one.logSe()),
                    Cell.of(one.power()),
                    Cell.of(one.se()),
                    Cell.of(one.weight()),
                    Cell.of(one.years())));
    return calibration.powers().isEmpty()
        ? rows.withhold("power", "no fleet has power_up_to")
        : rows;
  }
}
