package org.otolith.methods.internal.shared.fit;

import java.util.List;
import java.util.Optional;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.FitWithUncertainty;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.statistics.ReplicateSummary;

/**
 * A fit, and those of its bootstrap replicates that succeeded, for steps that carry its uncertainty
 * on.
 */
public record BootstrappedFit(Fit fit, List<Fit> replicates) implements Product {
  public static final ProductKind<BootstrappedFit> KIND =
      new ProductKind<>("a bootstrap", BootstrappedFit.class);

  public ReplicateSummary spread(SummaryQuantity quantity, int year) {
    return ReplicateSummary.of(
        replicates.stream().mapToDouble(replicate -> replicate.at(quantity, year)).toArray());
  }

  /** Returns the limits of the replicates or, if there are none, the fit's own. */
  public Optional<ConfidenceLimits> limits() {
    if (replicates.isEmpty()) {
      return fit.as(FitWithUncertainty.class).flatMap(FitWithUncertainty::limits);
    }
    return Optional.of(
        (quantity, year) -> {
          ReplicateSummary spread = spread(quantity, year);
          return new ConfidenceLimits.Range(spread.low(), spread.high());
        });
  }
}
