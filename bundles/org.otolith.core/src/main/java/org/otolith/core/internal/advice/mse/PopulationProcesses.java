package org.otolith.core.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;

/**
 * The recruitment, growth and selection of an age-structured stock. Each formula reads a {@link
 * FormulaVariableLayout}.
 *
 * @param relation gives recruits from the SSB of their year of birth; if it is empty, the formula
 *     in {@code recruits} is used
 * @param growth the instantaneous rate of growth per year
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

  void draw(double[] values, AnnualRandomDraws draws) {
    for (int i = 0; i < drawn.size(); i++) {
      values[drawn.get(i).slot] = drawn.get(i).value.applyAsDouble(draws.variable(i));
    }
  }

  void derive(double[] values, int moment) {
    for (Derived variable : derived) {
      if (variable.moment == moment) {
        values[variable.slot] = variable.value.applyAsDouble(values);
      }
    }
  }
}
