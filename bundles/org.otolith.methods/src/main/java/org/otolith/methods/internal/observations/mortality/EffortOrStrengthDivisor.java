package org.otolith.methods.internal.observations.mortality;

import java.util.Optional;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Effort or year-class strength, by which numbers are divided. It is 1 if the step has none. */
final class EffortOrStrengthDivisor {
  private final Optional<YearAgeGrid> grid;

  EffortOrStrengthDivisor(Settings step, Setting<Optional<LocatedTable>> setting, boolean byYear) {
    grid =
        step.get(setting)
            .map(
                given ->
                    new YearAgeGrid(
                        setting.name(),
                        SettingTypes.series(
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
    YearAgeGrid given = grid.get();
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
