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
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.methods.internal.advice.forecast.CatchOptions;

/**
 * The projection of each option, as other steps take them.
 *
 * @param advice the name of the one that is advised, if any is
 */
public record ForecastProduct(
    ForecastYears horizon,
    ProjectableStock prospect,
    Map<String, List<FishingTarget>> targets,
    Map<String, List<ProjectedYear>> outcomes,
    Optional<String> advice)
    implements Product {
  public static final ProductKind<ForecastProduct> KIND =
      new ProductKind<>("a forecast", ForecastProduct.class);

  public ProjectedYear in(CatchOptions.Option option, int year) {
    return Objects.requireNonNull(outcomes.get(option.name())).get(horizon.place(year));
  }

  /** What follows is only for a forecast that is. */
  public boolean isByAge() {
    return prospect instanceof AgeForecastScenario;
  }

  public StockProjection of(String option) {
    return new StockProjection(
        (AgeForecastScenario) prospect, Objects.requireNonNull(targets.get(option)));
  }

  public ThompsonBellYield schedule(int year) {
    return ((AgeForecastScenario) prospect).years().get(horizon.place(year)).schedule();
  }
}
