package org.otolith.core.internal.replicate;

import java.util.Objects;
import java.util.Optional;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Estimator;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Population;

/**
 * One repetition of a fit.
 *
 * @param failure why it gives no population; empty if it does
 */
public record Replicate(int number, Optional<Population> population, String failure) {
  public static Replicate of(int number, Estimator estimator, Observations data, Runnable poll) {
    try {
      Estimate estimate = estimator.fit(data, new Search(poll, false));
      return new Replicate(
          number,
          Optional.of(estimate.population()).filter(any -> estimate.fault().isEmpty()),
          estimate.fault().map(fault -> "the fit " + fault).orElse(""));
    } catch (AssessmentException e) {
      return new Replicate(number, Optional.empty(), Objects.requireNonNull(e.getMessage()));
    }
  }
}
