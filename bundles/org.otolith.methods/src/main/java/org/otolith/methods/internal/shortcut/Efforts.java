package org.otolith.methods.internal.shortcut;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otolith.core.internal.shortcut.Effort;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.screen.Screening;
import org.otolith.methods.internal.stock.ByKey;
import org.otolith.methods.internal.stock.Grid;

/** Reads the effort of the catch's years and of the interim year. */
final class Efforts {
  static final Setting<Optional<Given>> SETTING =
      Setting.optional(
              "effort",
              Types.series(Unit.NONE),
              "Fishing effort in each year of the stock, in any unit. It may go on for one year,"
                  + " which otherwise has the effort of the last.")
          .whenUnset("constant");

  private Efforts() {}

  static boolean isFished(Stock stock, int year) {
    return stock.ages().stream().anyMatch(age -> stock.catchNumbers().at(year, age) > 0);
  }

  static Effort read(Settings settings, Stock stock, List<String> remarks, Problems problems) {
    int last = stock.years().last();
    Optional<Given> given = settings.get(SETTING);
    if (given.isEmpty()) {
      remarks.add(
          "No effort was given, so it is taken as constant in all years, past and to come.");
      problems.note(
          "default-taken",
          settings.place(),
          "effort is taken as constant; give effort = ... if it was not");
      return Effort.statusQuo(
          stock.years().stream().boxed().collect(Collectors.toMap(year -> year, year -> 1.0)),
          last);
    }
    Grid grid = new Grid("effort", given.get());
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "effort must be a series by year alone; give one, or leave it out if it is constant");
    }
    boolean interim = !Double.isNaN(grid.inYear(last + 1));
    Span years = new Span(stock.years().first(), interim ? last + 1 : last);
    Map<Integer, Double> known =
        ByKey.year("effort", given.get(), years, Bounds.NOT_NEGATIVE, problems);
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
    new Screening(grid, years, new Span(0, 0), problems).asLevels();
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
    return Effort.statusQuo(known, last);
  }
}
