package org.otolith.methods.internal.mortality;

import java.util.Optional;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.stock.Grid;

/** Effort or year-class strength, by which numbers are divided. It is 1 if the step has none. */
final class Divisor {
  private final Optional<Grid> grid;

  Divisor(Settings step, Setting<Optional<Given>> setting, boolean byYear) {
    grid =
        step.get(setting)
            .map(
                given ->
                    new Grid(
                        setting.name(),
                        Types.series(
                            given,
                            setting.name(),
                            given.table().onlyValues(given.place()).unit())));
    grid.filter(
            one -> byYear ? !one.isByYearAlone() : (one.ages().isEmpty() || !one.years().isEmpty()))
        .ifPresent(
            one -> {
              throw new ProblemException(
                  "wrong-shape",
                  one.place(),
                  "%s must be a series by %s; give one",
                  setting.name(),
                  byYear
                      ? "year alone, since numbers is by year"
                      : "age alone, since numbers has no years");
            });
  }

  /** Fails unless it is above 0. */
  double at(int year, int age) {
    if (grid.isEmpty()) {
      return 1;
    }
    Grid given = grid.get();
    if (!(given.at(year, age) > 0)) {
      throw new ProblemException(
          "out-of-range",
          given.placeOf(year, age),
          "%s must be above 0 %s; supply it, or choose other ages or years",
          given.name(),
          given.years().isEmpty() ? "at age " + age : "for " + year);
    }
    return given.at(year, age);
  }
}
