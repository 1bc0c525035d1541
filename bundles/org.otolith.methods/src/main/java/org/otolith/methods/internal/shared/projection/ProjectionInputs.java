package org.otolith.methods.internal.shared.projection;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;

/**
 * The start of a projection by age, for other steps than a forecast.
 *
 * @param numbers with 0 at the first age
 * @param recruits of the first year, if they were written
 * @param pastSsb what the step says of SSB by year; NaN where it says nothing
 */
public record ProjectionInputs(
    List<Double> numbers, Optional<Double> recruits, IntToDoubleFunction pastSsb) {
  public static final Declarations DECLARED = new Declarations();

  public static final Setting<?> NUMBERS = DECLARED.add(StartingNumbers.NUMBERS);
  public static final Setting<?> PAST_SSB = DECLARED.add(StartingNumbers.PAST_SSB);

  public static ProjectionInputs read(
      Settings step,
      ThompsonBellYield schedule,
      Optional<AgeStructuredFit> fit,
      Problems problems) {
    if (fit.isEmpty() && step.get(StartingNumbers.NUMBERS).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "%s needs a stock to start from; add numbers = ..., or take a fit with of = ...",
          step.name());
    }
    StartingNumbers start = StartingNumbers.read(step, schedule, fit.isPresent(), problems);
    return new ProjectionInputs(
        start.numbers(fit.map(AgeStructuredFit::population)), start.recruits(), start.pastSsb());
  }
}
