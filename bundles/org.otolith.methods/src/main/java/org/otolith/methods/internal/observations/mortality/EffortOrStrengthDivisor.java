package org.otolith.methods.internal.observations.mortality;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Effort or year-class strength, by which numbers are divided. It is 1 if the step has none. */
final class EffortOrStrengthDivisor {
  private final @Nullable YearAgeGrid grid;

  EffortOrStrengthDivisor(Settings step, Setting<Optional<LocatedTable>> setting, boolean byYear) {
    grid = step.get(setting).map(given -> read(setting.name(), given, byYear)).orElse(null);
  }

  private static YearAgeGrid read(String name, LocatedTable given, boolean byYear) {
    Unit unit = given.table().onlyValues(given.place()).unit();
    YearAgeGrid grid = new YearAgeGrid(name, SettingTypes.series(given, name, unit));
    if (byYear ? !grid.isByYearAlone() : (grid.ages().isEmpty() || !grid.years().isEmpty())) {
      String shape =
          byYear ? "year alone, since numbers is by year" : "age alone, since numbers has no years";
      throw new ProblemException(
          "wrong-shape", grid.place(), "%s must be a series by %s; give one", name, shape);
    }
    return grid;
  }

  /** Returns the divisor, and fails unless it is above 0. */
  double at(int year, int age) {
    if (grid != null && !(grid.at(year, age) > 0)) {
      throw new ProblemException(
          "out-of-range",
          grid.placeOf(year, age),
          "%s must be above 0 %s; supply it, or choose other ages or years",
          grid.name(),
          grid.years().isEmpty() ? "at age " + age : "for " + year);
    }
    return grid == null ? 1 : grid.at(year, age);
  }
}
