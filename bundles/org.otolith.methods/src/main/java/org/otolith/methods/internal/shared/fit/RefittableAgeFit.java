package org.otolith.methods.internal.shared.fit;

import java.util.Optional;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.TunedFit;
import org.otolith.api.internal.fit.TunedFits;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;

/**
 * The capability of a fit that the core can repeat on any data. It is {@link TunedFit} for indices
 * of every kind, such as those of biomass, which the public API does not describe.
 */
public interface RefittableAgeFit extends AgeStructuredFit {
  RepeatableAssessment assessment();

  /** Returns what it takes to repeat a fit, if the fit offers either capability. */
  static Optional<RepeatableAssessment> of(Fit fit) {
    return fit.as(RefittableAgeFit.class)
        .map(RefittableAgeFit::assessment)
        .or(() -> fit.as(TunedFit.class).map(TunedFits::assessment));
  }
}
