package org.otolith.methods.internal.diagnostics;

import java.util.List;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;
import org.otolith.methods.internal.fit.Fit;
import org.otolith.methods.internal.fit.Indicator;

/**
 * A fit, and those of its bootstrap replicates that succeeded, for the steps that carry its
 * uncertainty on.
 */
public record Replicates(Fit fit, List<Fit> succeeded) implements Product {
  public static final Kind<Replicates> KIND = new Kind<>("a bootstrap", Replicates.class);

  public Spread spread(Indicator indicator, int year) {
    return Spread.of(succeeded.stream().mapToDouble(one -> one.at(indicator, year)).toArray());
  }
}
