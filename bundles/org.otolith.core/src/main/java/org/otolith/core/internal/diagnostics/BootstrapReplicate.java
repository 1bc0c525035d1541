package org.otolith.core.internal.diagnostics;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Population;

/**
 * One repetition of a fit.
 *
 * @param failure why it gives no result; empty if it does
 */
public record BootstrapReplicate<T>(int number, Optional<T> result, String failure) {
  /** Runs a fit and keeps its result, or the reason why it failed or cannot be relied on. */
  public static <T> BootstrapReplicate<T> of(
      int number, Supplier<T> fit, Function<T, Optional<String>> fault) {
    try {
      T found = fit.get();
      return fault
          .apply(found)
          .map(words -> new BootstrapReplicate<T>(number, Optional.empty(), "the fit " + words))
          .orElseGet(() -> new BootstrapReplicate<>(number, Optional.of(found), ""));
    } catch (AssessmentException e) {
      return new BootstrapReplicate<>(
          number, Optional.empty(), Objects.requireNonNull(e.getMessage()));
    }
  }

  public static BootstrapReplicate<Population> of(
      int number, PopulationEstimator estimator, AssessmentData data, Runnable poll) {
    BootstrapReplicate<PopulationEstimate> whole =
        of(
            number,
            () -> estimator.fit(data, new OptimizerSettings(poll, false)),
            PopulationEstimate::fault);
    return new BootstrapReplicate<>(
        number, whole.result.map(PopulationEstimate::population), whole.failure);
  }
}
