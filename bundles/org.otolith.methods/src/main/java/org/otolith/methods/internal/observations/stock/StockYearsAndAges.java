package org.otolith.methods.internal.observations.stock;

import java.util.Optional;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * The years and ages of a stock, as its catch and its settings decide them.
 *
 * @param years one nominal year for a single cohort
 * @param dataAges the ages taken from the data, before a plus group gathers the oldest
 */
record StockYearsAndAges(
    Span years, Span dataAges, Optional<Integer> plusGroup, boolean singleCohort) {
  static StockYearsAndAges of(YearAgeGrid catches, Settings settings, Problems problems) {
    if (catches.ages().isEmpty()) {
      throw new ProblemException(
          "wrong-shape",
          catches.place(),
          "catch_numbers has no ages; give a table with a column for each age, or with a column"
              + " called age");
    }
    boolean singleCohort = catches.years().isEmpty();
    if (singleCohort && settings.get(StockMethod.YEARS).isPresent()) {
      throw new ProblemException(
          "wrong-shape",
          settings.place(StockMethod.YEARS),
          "the catch is by age alone, so it is one cohort and has no years; remove 'years'");
    }
    Span allAges = catches.ageSpan();
    Span allYears = singleCohort ? new Span(0, 0) : catches.yearSpan();
    Span years = within(settings, StockMethod.YEARS, allYears, problems);
    Span ages = within(settings, StockMethod.AGES, allAges, problems);
    problems.stopOnErrors();
    Optional<Integer> plusGroup = plusGroup(catches, ages, settings, problems);
    int oldest = plusGroup.equals(Optional.of(ages.last())) ? allAges.last() : ages.last();
    return new StockYearsAndAges(years, new Span(ages.first(), oldest), plusGroup, singleCohort);
  }

  private static Span within(
      Settings settings, Setting<Optional<Span>> setting, Span caught, Problems problems) {
    Span chosen = settings.get(setting).orElse(caught);
    if (!caught.contains(chosen)) {
      problems.error(
          "outside-data",
          settings.place(setting),
          "the catch has %s %s only, so %s does not line up with it; choose within those",
          setting.name(),
          caught,
          chosen);
    }
    return chosen;
  }

  private static Optional<Integer> plusGroup(
      YearAgeGrid catches, Span ages, Settings settings, Problems problems) {
    boolean reachesLast = ages.last() == catches.ages().last();
    Optional<Integer> age = settings.get(StockMethod.PLUS_GROUP);
    if (!settings.isWritten(StockMethod.PLUS_GROUP) && reachesLast) {
      if (catches.hasPlusGroup()) {
        age = Optional.of(ages.last());
      } else if (settings.get(StockMethod.SOURCE).isPresent()) {
        problems.warn(
            "plus-group-assumed",
            settings.place(),
            "Lowestoft files do not say whether their last age is a plus group, and age %s is taken"
                + " as a true age; set plus_group = %s or plus_group = none",
            ages.last(),
            ages.last());
      }
    }
    if (age.filter(plus -> plus <= ages.first() || plus > ages.last()).isPresent()) {
      throw new ProblemException(
          "wrong-plus-group",
          settings.place(StockMethod.PLUS_GROUP),
          "the stock has ages %s, and its plus group must be one of them, above the first; correct"
              + " it",
          ages);
    }
    return age;
  }

  /** Returns the ages of the stock as its steps see it. */
  Span ages() {
    return new Span(dataAges.first(), plusGroup.orElse(dataAges.last()));
  }
}
