package org.otolith.core.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;

/**
 * What renews an age-structured stock. Each formula reads a {@link FormulaVariableLayout}.
 *
 * @param relation recruits from the SSB as many years before as their age; if it is empty, recruits
 *     is the formula
 * @param growth the instantaneous rate per year
 * @param sizeSelection a factor on the selection at age
 */
public record PopulationProcesses(
    FormulaVariableLayout scope,
    List<Drawn> drawn,
    List<Derived> derived,
    Optional<RecruitmentModel> relation,
    Optional<ToDoubleFunction<double[]>> recruits,
    Optional<ToDoubleFunction<double[]>> growth,
    Optional<ToDoubleFunction<double[]>> sizeSelection) {
  /** The moment before the recruits enter. Seasons count from 0. */
  public static final int NEW_YEAR = -1;

  /** A variable that is a function of a standard normal deviate. */
  public record Drawn(int slot, DoubleUnaryOperator value) {}

  /** A variable that is worked out at the start of a season, or at the new year. */
  public record Derived(int slot, int moment, ToDoubleFunction<double[]> value) {}

  boolean hasFormulas() {
    return !derived.isEmpty()
        || recruits.isPresent()
        || growth.isPresent()
        || sizeSelection.isPresent();
  }

  void draw(double[] values, AnnualRandomDraws luck) {
    for (int i = 0; i < drawn.size(); i++) {
      values[drawn.get(i).slot] = drawn.get(i).value.applyAsDouble(luck.variable(i));
    }
  }

  void derive(double[] values, int moment) {
    for (Derived one : derived) {
      if (one.moment == moment) {
        values[one.slot] = one.value.applyAsDouble(values);
      }
    }
  }
}
