package org.otolith.core.vpa;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;

/** Virtual population analysis: each cohort is rebuilt from its catches and one assumed value. */
public final class Vpa {
  private final Stock stock;
  private final VpaSettings settings;
  private final PopulationBuilder table;
  private final CohortReconstruction reconstruction;
  private final Map<YearAge, CohortStart> given = new HashMap<>();
  private final List<CohortStart> used = new ArrayList<>();
  private final List<Caution> cautions = new ArrayList<>();

  private Vpa(Stock stock, VpaSettings settings) {
    this.stock = stock;
    this.settings = settings;
    this.table = new PopulationBuilder(stock);
    this.reconstruction = new CohortReconstruction(stock, settings.equation(), table);
  }

  /**
   * Rebuilds the population.
   *
   * @throws AssessmentException if a cohort has no start or two, or its start cannot hold
   */
  public static VpaFit fit(Stock stock, VpaSettings settings) {
    return new Vpa(stock, settings).run();
  }

  private VpaFit run() {
    settings.starts().forEach(this::addStart);
    // The youngest cohort goes first, so that the oldest-age rule finds the younger ages of its
    // year done.
    for (List<YearAge> cohort : stock.cohorts()) {
      if (neverCaught(cohort)
          && cohort.get(0).age() > stock.ages().first()
          && !hasNumbers(cohort)) {
        cautions.add(PopulationBuilder.neverCaught(stock, cohort.get(0)));
      } else {
        CohortStart start = movedToLastCatch(cohort, startOf(cohort));
        reconstruction.fill(cohort, start);
        used.add(start);
      }
    }
    if (!stock.trueAges().equals(stock.ages())) {
      stock.years().stream().forEach(this::fillPlusGroup);
    }
    return new VpaFit(table.population(), used, cautions);
  }

  private void addStart(CohortStart start) {
    YearAge cell = start.cell();
    Span ages = start.isNumbers() ? stock.trueAges() : stock.ages();
    if (!stock.years().contains(cell.year()) || !ages.contains(cell.age())) {
      throw new AssessmentException(
          "cohort-not-started", "no cohort can start at " + stock.describe(cell));
    }
    if (given.put(cell, start) != null) {
      throw new AssessmentException(
          "cohort-started-twice",
          cell,
          "there are two starts at " + stock.describe(cell) + "; keep one");
    }
  }

  private boolean neverCaught(List<YearAge> cohort) {
    return cohort.stream().allMatch(cell -> reconstruction.caught(cell) == 0);
  }

  private boolean hasNumbers(List<YearAge> cohort) {
    return cohort.stream().map(given::get).anyMatch(start -> start != null && start.isNumbers());
  }

  private CohortStart startOf(List<YearAge> cohort) {
    List<CohortStart> starts = cohort.stream().map(given::get).filter(Objects::nonNull).toList();
    YearAge last = cohort.get(cohort.size() - 1);
    if (starts.size() > 1) {
      throw new AssessmentException(
          "cohort-started-twice",
          last,
          "the cohort of " + stock.describe(last) + " has two starts; keep one");
    }
    if (starts.size() == 1) {
      return starts.get(0);
    }
    return settings
        .oldestAgeRule()
        .filter(rule -> last.age() == stock.trueAges().last())
        .map(rule -> byRule(last, rule))
        .orElseThrow(
            () ->
                new AssessmentException(
                    "cohort-not-started",
                    last,
                    "the cohort of "
                        + stock.describe(last)
                        + " has no start; assume its F or its numbers"));
  }

  private CohortStart byRule(YearAge cell, OldestAgeRule rule) {
    double f = rule.ratio() * table.population().fbar(cell.year(), rule.ages(), rule.weighting());
    if (!(f > 0) && reconstruction.caught(cell) == 0 && cell.year() > stock.years().first()) {
      throw new AssessmentException(
          "catch-needed",
          cell,
          "nothing was caught at ages "
              + rule.ages()
              + " or at "
              + stock.describe(cell)
              + ", so they cannot start that cohort; assume its F at its last catch, or its"
              + " numbers");
    }
    if (!(f > 0)) {
      throw new AssessmentException(
          "cohort-not-started",
          cell,
          "ages "
              + rule.ages()
              + " have no mean F in "
              + cell.year()
              + " to give to age "
              + cell.age()
              + "; average other ages, or assume that cohort's F");
    }
    return CohortStart.fromF(cell, f, rule.fishing());
  }

  /**
   * Moves a start at the oldest age back to the cohort's last catch, if its own cell has none. An F
   * with a zero catch gives N = 0, from which no step back has a finite F.
   */
  private CohortStart movedToLastCatch(List<YearAge> cohort, CohortStart start) {
    YearAge cell = start.cell();
    if (start.isNumbers() || reconstruction.caught(cell) > 0) {
      return start;
    }
    String zero =
        "the catch at " + stock.describe(cell) + " is 0, so an F there cannot start its cohort";
    // At a younger age the assumed F is that of the last year, and would be wrong a year earlier.
    if (cell.age() == stock.trueAges().last()) {
      for (int i = cohort.indexOf(cell) - 1; i >= 0; i--) {
        if (reconstruction.caught(cohort.get(i)) > 0) {
          cautions.add(
              Caution.at(
                  "start-moved",
                  cell,
                  "%s; that F is applied to its last catch, at %s",
                  zero,
                  stock.describe(cohort.get(i))));
          return CohortStart.fromF(cohort.get(i), start.value(), start.fishing());
        }
      }
    }
    throw new AssessmentException(
        "catch-needed",
        cell,
        zero + "; assume its numbers or its recruitment, or its F at an earlier catch");
  }

  private void fillPlusGroup(int year) {
    YearAge cell = new YearAge(year, stock.ages().last());
    CohortStart start = given.get(cell);
    if (start == null) {
      double f = settings.plusGroupRatio() * table.oldestMortality(year);
      table.setPlusGroup(year, f, reconstruction.natural(cell)).ifPresent(cautions::add);
    } else {
      table.set(
          year,
          cell.age(),
          start
              .fishing()
              .numbers(reconstruction.caught(cell), start.value(), reconstruction.natural(cell)),
          start.value());
      used.add(start);
    }
  }
}
