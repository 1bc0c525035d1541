package org.otolith.core.internal.replicate;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Estimator;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Population;

/**
 * One repetition of a fit.
 *
 * @param failure why it gives no result; empty if it does
 */
public record Replicate<T>(int number, Optional<T> result, String failure) {
  /** Takes the fit, and why its result cannot be relied on. */
  public static <T> Replicate<T> of(
      int number, Supplier<T> fit, Function<T, Optional<String>> fault) {
    try {
      T found = fit.get();
      return fault
          .apply(found)
          .map(words -> new Replicate<T>(number, Optional.empty(), "the fit " + words))
          .orElseGet(() -> new Replicate<>(number, Optional.of(found), ""));
    } catch (AssessmentException e) {
      return new Replicate<>(number, Optional.empty(), Objects.requireNonNull(e.getMessage()));
    }
  }

  public static Replicate<Population> of(
      int number, Estimator estimator, Observations data, Runnable poll) {
    Replicate<Estimate> whole =
        of(number, () -> estimator.fit(data, new Search(poll, false)), Estimate::fault);
    return new Replicate<>(number, whole.result.map(Estimate::population), whole.failure);
  }
}
