package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.methods.internal.fit.AgeStructuredFit;

/**
 * The start of a projection by age, for other steps than a forecast.
 *
 * @param numbers with 0 at the first age
 * @param recruits of the first year, if they were written
 * @param pastSsb what the step says of SSB by year; NaN where it says nothing
 */
public record Outset(List<Double> numbers, Optional<Double> recruits, IntToDoubleFunction pastSsb) {
  public static final Setting<?> NUMBERS = Start.NUMBERS;
  public static final Setting<?> PAST_SSB = Start.PAST_SSB;

  public static Outset read(
      Settings step, Schedule schedule, Optional<AgeStructuredFit> fit, Problems problems) {
    if (fit.isEmpty() && step.get(Start.NUMBERS).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "%s needs a stock to start from; add numbers = ..., or take a fit with of = ...",
          step.signature().name());
    }
    Start start = Start.read(step, schedule, fit.isPresent(), problems);
    return new Outset(
        start.numbers(fit.map(AgeStructuredFit::population)), start.recruits(), start.pastSsb());
  }
}
