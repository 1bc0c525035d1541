package org.otolith.methods.internal.advice.datalimited;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.datalimited.EffortSeries;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.screening.DataScreening;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads the effort of the catch's years and of the interim year. */
final class EffortSettings {
  static final Setting<Optional<LocatedTable>> SETTING =
      Setting.optional(
          "effort",
          SettingTypes.series(Unit.NONE),
          "constant",
          "Fishing effort in each year of the stock, in any unit. It may go on for one year,"
              + " which otherwise has the effort of the last.");

  private EffortSettings() {}

  static boolean isFished(Stock stock, int year) {
    return stock.ages().stream().anyMatch(age -> stock.catchNumbers().at(year, age) > 0);
  }

  static EffortSeries read(
      Settings settings, Stock stock, List<String> remarks, Problems problems) {
    int last = stock.years().last();
    Optional<LocatedTable> given = settings.get(SETTING);
    if (given.isEmpty()) {
      remarks.add(
          "No effort was given, so it is taken as constant in all years, past and to come.");
      problems.note(
          "default-taken",
          settings.place(),
          "effort is taken as constant; give effort = ... if it was not");
      return EffortSeries.statusQuo(
          stock.years().stream().boxed().collect(Collectors.toMap(year -> year, year -> 1.0)),
          last);
    }
    YearAgeGrid grid = new YearAgeGrid("effort", given.get());
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "effort must be a series by year alone; give one, or leave it out if it is constant");
    }
    boolean interim = !Double.isNaN(grid.inYear(last + 1));
    Span years = new Span(stock.years().first(), interim ? last + 1 : last);
    Map<Integer, Double> known =
        ValuesByAgeOrYear.year("effort", given.get(), years, Bounds.NOT_NEGATIVE, problems);
    problems.addFolded(
        years.stream()
            .filter(year -> grid.inYear(year) == 0 && (year > last || isFished(stock, year)))
            .mapToObj(
                year ->
                    Problem.error(
                        "out-of-range",
                        grid.placeOf(year),
                        "effort is 0 in %s%s",
                        year,
                        year > last
                            ? ", and the short cuts cannot follow catches through a closed"
                                + " year; project a fit instead"
                            : ", yet fish were caught; correct it"))
            .toList());
    problems.stopOnErrors();
    new DataScreening(grid, years, new Span(0, 0), problems).asLevels();
    if (!Double.isNaN(grid.inYear(last + 2)) && grid.inYear(last + 2) != grid.inYear(last)) {
      problems.warn(
          "unused-data",
          grid.placeOf(last + 2),
          "the status quo gives %s the effort of %s, so this one went unused; remove it",
          last + 2,
          last);
    }
    remarks.add(
        interim
            ? "Effort in "
                + (last + 1)
                + " is as given, and in "
                + (last + 2)
                + " that of "
                + last
                + "."
            : "Effort in " + (last + 1) + " and " + (last + 2) + " is that of " + last + ".");
    return EffortSeries.statusQuo(known, last);
  }
}
