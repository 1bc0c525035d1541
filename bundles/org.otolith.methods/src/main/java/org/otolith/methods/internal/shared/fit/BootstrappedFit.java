package org.otolith.methods.internal.shared.fit;

import java.util.List;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.statistics.ReplicateSummary;

/**
 * A fit, and those of its bootstrap replicates that succeeded, for the steps that carry its
 * uncertainty on.
 */
public record BootstrappedFit(Fit fit, List<Fit> succeeded) implements Product {
  public static final ProductKind<BootstrappedFit> KIND =
      new ProductKind<>("a bootstrap", BootstrappedFit.class);

  public ReplicateSummary spread(SummaryQuantity indicator, int year) {
    return ReplicateSummary.of(
        succeeded.stream().mapToDouble(one -> one.at(indicator, year)).toArray());
  }
}
