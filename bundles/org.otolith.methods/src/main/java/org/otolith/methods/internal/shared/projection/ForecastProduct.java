package org.otolith.methods.internal.shared.projection;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.advice.forecast.AgeForecastScenario;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;

/**
 * The projection of each option, as other steps take them.
 *
 * @param advice the name of the option that is advised, if any is
 */
public record ForecastProduct(
    ForecastYears horizon,
    ProjectableStock stock,
    Map<String, List<FishingTarget>> targets,
    Optional<String> advice)
    implements Product {
  public static final ProductKind<ForecastProduct> KIND =
      new ProductKind<>("a forecast", ForecastProduct.class);

  /** Returns whether the stock has ages, as {@link #of} and {@link #schedule} require. */
  public boolean isByAge() {
    return stock instanceof AgeForecastScenario;
  }

  public StockProjection of(String option) {
    return new StockProjection(
        (AgeForecastScenario) stock, Objects.requireNonNull(targets.get(option)));
  }

  public ThompsonBellYield schedule(int year) {
    return ((AgeForecastScenario) stock).years().get(horizon.place(year)).schedule();
  }
}
