package org.otolith.methods.internal.fit;

import java.util.Optional;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;
import org.otolith.methods.internal.stock.StockData;

/** An estimated population, as the steps on a fit take it from any method. */
public record AgeStructuredFit(StockData data, Population population, Weighting fbarWeighting)
    implements Product {
  public static final Kind<AgeStructuredFit> KIND =
      new Kind<>("an age-structured fit", AgeStructuredFit.class);

  public Optional<Span> fbarAges() {
    return data.fbar();
  }

  /** NaN if the stock has no Fbar ages, or one of them is empty. */
  public double fbar(int year) {
    return fbarAges().map(ages -> population.fbar(year, ages, fbarWeighting)).orElse(Double.NaN);
  }
}
