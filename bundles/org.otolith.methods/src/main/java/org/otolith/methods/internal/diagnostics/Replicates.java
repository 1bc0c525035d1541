package org.otolith.methods.internal.diagnostics;

import java.util.List;
import org.otolith.core.internal.replicate.Replicate;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Indicator;

/**
 * A fit, and the populations of those of its bootstrap replicates that succeeded, for the steps
 * that carry its uncertainty on.
 */
public record Replicates(AgeStructuredFit fit, List<Replicate> succeeded) implements Product {
  public static final Kind<Replicates> KIND = new Kind<>("a bootstrap", Replicates.class);

  public Spread spread(Indicator indicator, int year) {
    return Spread.of(
        succeeded.stream()
            .mapToDouble(one -> indicator.of(fit, one.population().orElseThrow(), year))
            .toArray());
  }
}
