package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.core.internal.forecast.Projection;
import org.otolith.core.internal.forecast.Prospect;
import org.otolith.core.internal.forecast.Scenario;
import org.otolith.core.internal.forecast.Target;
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
    Prospect prospect,
    Map<String, List<Target>> targets,
    Map<String, List<Outcome>> outcomes,
    Optional<String> advice)
    implements Product {
  public static final Kind<Forecast> KIND = new Kind<>("a forecast", Forecast.class);

  Outcome in(Options.Option option, int year) {
    return Objects.requireNonNull(outcomes.get(option.name())).get(horizon.place(year));
  }

  /** What follows is only for a forecast that is. */
  public boolean isByAge() {
    return prospect instanceof Scenario;
  }

  public Projection of(String option) {
    return new Projection((Scenario) prospect, Objects.requireNonNull(targets.get(option)));
  }

  public Schedule schedule(int year) {
    return ((Scenario) prospect).years().get(horizon.place(year)).schedule();
  }
}
