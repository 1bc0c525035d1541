package org.otolith.methods.internal.shared.atage;

import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.fit.StaleYears;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;

/**
 * The ages of a schedule.
 *
 * @param steps how many of the ages make a year
 */
record ScheduleAges(List<Double> all, int steps) {
  static ScheduleAges whole(Span span) {
    return new ScheduleAges(span.stream().mapToObj(age -> (double) age).toList(), 1);
  }

  /** Returns the ages that were asked for, or else every age that some series has. */
  static ScheduleAges of(
      Collection<SeriesAtAge> series, Optional<Span> asked, Place step, Problems problems) {
    Optional<SeriesAtAge> finest =
        series.stream()
            .filter(SeriesAtAge::isFractional)
            .max(Comparator.comparingInt(given -> given.ages().size()));
    DoubleSummaryStatistics known =
        series.stream()
            .flatMap(given -> given.ages().stream())
            .mapToDouble(age -> age)
            .summaryStatistics();
    if (asked.isEmpty() && known.getCount() == 0) {
      throw new ProblemException(
          "missing-setting",
          step,
          "no setting says which ages there are; add ages = 1..10, give a weight by age, or take a"
              + " fit with of = ...");
    }
    ScheduleAges ages =
        finest
            .map(given -> fractional(given, asked))
            .orElseGet(
                () ->
                    whole(
                        asked.orElseGet(
                            () -> new Span((int) known.getMin(), (int) known.getMax()))));
    for (SeriesAtAge given : series) {
      UnusedDataNotes.ages(given.name(), given.place(), given.ages(), ages.span(), problems);
    }
    return ages;
  }

  private static ScheduleAges fractional(SeriesAtAge series, Optional<Span> asked) {
    List<Double> written =
        series.ages().stream()
            .filter(age -> asked.map(span -> span.contains(age.intValue())).orElse(true))
            .toList();
    int steps =
        written.size() < 2
            ? 0
            : (int)
                Math.round(
                    (written.size() - 1) / (written.get(written.size() - 1) - written.get(0)));
    List<Double> even =
        IntStream.range(0, written.size())
            .mapToObj(i -> (double) (Math.round(written.get(0) * steps) + i) / steps)
            .toList();
    if (steps < 2
        || IntStream.range(0, even.size())
            .anyMatch(i -> Math.abs(even.get(i) - written.get(i)) >= SeriesAtAge.NEAR)) {
      throw new ProblemException(
          "inconsistent-values",
          series.place(),
          "the ages of %s are not equal steps of a year; give each step by the age at its start, as"
              + " in 3, 3.25, 3.5, 3.75, 4",
          series.name());
    }
    return new ScheduleAges(even, steps);
  }

  /** Reports where a step asks for years or ages that its fit does not have. */
  void checkAgainst(
      AgeStructuredFit fit, Settings step, Span average, boolean hasFbar, Problems problems) {
    Stock stock = fit.data().stock();
    if (!fit.years().contains(average)) {
      problems.error(
          "outside-data",
          step.place(BiologySettings.AVERAGE),
          "the fit has years %s; choose average within those",
          fit.years());
    }
    StaleYears.AVERAGE.check(step, BiologySettings.AVERAGE, average, fit.years().last(), problems);
    int added = span().last() - stock.ages().last();
    if (span().first() != stock.ages().first()
        || added < 0
        || (stock.hasPlusGroup() && added > 0)) {
      problems.error(
          "outside-data",
          step.place(BiologySettings.AGES),
          "the fit has ages %s%s",
          stock.ages(),
          stock.hasPlusGroup()
              ? ", ending in a plus group; remove ages"
              : ", and ages can only add older ones; start at " + stock.ages().first());
    }
    if (!hasFbar) {
      problems.error(
          "missing-quantity",
          step.place(),
          "every F here is an Fbar, and the stock has no fbar ages; add fbar = ... to the stock");
    }
  }

  Span span() {
    return new Span(all.get(0).intValue(), all.get(all.size() - 1).intValue());
  }
}
