package org.otolith.methods.internal.forecast;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.core.internal.forecast.Projection;
import org.otolith.core.internal.forecast.Scenario;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;

/**
 * The projection of each option, as other steps take them.
 *
 * @param advice the name of the one that is advised, if any is
 */
public record Forecast(
    Horizon horizon,
    Scenario scenario,
    Map<String, Projection> projections,
    Optional<String> advice)
    implements Product {
  public static final Kind<Forecast> KIND = new Kind<>("a forecast", Forecast.class);

  public Projection of(String option) {
    return Objects.requireNonNull(projections.get(option));
  }

  Outcome in(Options.Option option, int year) {
    return of(option.name()).in(horizon.place(year));
  }

  public Schedule schedule(int year) {
    return scenario.years().get(horizon.place(year)).schedule();
  }
}
