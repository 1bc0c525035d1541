package org.otolith.methods.internal.assessment.vpa;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;
import org.otolith.core.vpa.CohortStart;

/** The start of each cohort, while the settings are read. */
final class CohortStartList {
  /** A start, and where its value was written. */
  private record Placed(CohortStart start, Place place) {}

  private final Stock stock;
  private final Map<Place, Problem> doubled = new LinkedHashMap<>();
  private final Map<YearAge, List<YearAge>> cohortOf = new HashMap<>();
  private final Map<YearAge, Placed> byLastCell = new LinkedHashMap<>();

  CohortStartList(Stock stock) {
    this.stock = stock;
    stock.cohorts().forEach(cohort -> cohort.forEach(cell -> cohortOf.put(cell, cohort)));
  }

  /** Adds a start that names its cell. Another such start for its cohort is an error. */
  void add(CohortStart start, Place place) {
    Placed earlier = byLastCell.putIfAbsent(lastCell(start.cell()), new Placed(start, place));
    if (earlier != null) {
      String second = stock.describe(start.cell());
      String first = stock.describe(earlier.start.cell());
      doubled.putIfAbsent(
          place,
          Problem.error(
              "cohort-started-twice",
              place,
              "%s",
              earlier.place.equals(place)
                  ? "this starts one cohort twice, at "
                      + first
                      + " and at "
                      + second
                      + "; keep one start for each, as in x["
                      + stock.years().last()
                      + "]"
                  : "this starts a cohort at "
                      + second
                      + ", and "
                      + earlier.place.seenFrom(place)
                      + " starts the same one at "
                      + first
                      + "; keep one"));
    }
  }

  /** One error for each place that gave a cohort a second start. */
  List<Problem> doubled() {
    return List.copyOf(doubled.values());
  }

  boolean isStarted(YearAge cell) {
    return byLastCell.containsKey(lastCell(cell));
  }

  /** Each year of a plus group stands alone. */
  private YearAge lastCell(YearAge cell) {
    List<YearAge> cohort = cohortOf.getOrDefault(cell, List.of(cell));
    return cohort.get(cohort.size() - 1);
  }

  /** The last cells of the cohorts that need a start and have none. */
  List<YearAge> unstarted() {
    return stock.cohorts().stream()
        .filter(
            cohort ->
                cohort.get(0).age() == stock.ages().first()
                    || cohort.stream()
                        .anyMatch(cell -> stock.catchNumbers().at(cell.year(), cell.age()) > 0))
        .map(cohort -> cohort.get(cohort.size() - 1))
        .filter(cell -> !isStarted(cell))
        .toList();
  }

  List<YearAge> cohort(YearAge cell) {
    return Objects.requireNonNull(cohortOf.get(cell));
  }

  List<CohortStart> all() {
    return byLastCell.values().stream().map(Placed::start).toList();
  }
}
