package org.otolith.methods.internal.assessment.vpa;

import java.util.ArrayList;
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

/** Collects the start of each cohort while the settings are read. */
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
    if (earlier == null) {
      return;
    }
    String second = stock.describe(start.cell());
    String first = stock.describe(earlier.start.cell());
    String twice =
        "this starts one cohort twice, at %s and at %s; keep one start for each, as in x[%s]";
    String again = "this starts a cohort at %s, and %s starts the same one at %s; keep one";
    String code = "cohort-started-twice";
    doubled.putIfAbsent(
        place,
        earlier.place.equals(place)
            ? Problem.error(code, place, twice, first, second, stock.years().last())
            : Problem.error(code, place, again, second, earlier.place.seenFrom(place), first));
  }

  /** Returns one error for each place that gave a cohort a second start. */
  List<Problem> doubled() {
    return List.copyOf(doubled.values());
  }

  boolean isStarted(YearAge cell) {
    return byLastCell.containsKey(lastCell(cell));
  }

  /** Returns the last cell of a cell's cohort. Each year of a plus group stands alone. */
  YearAge lastCell(YearAge cell) {
    List<YearAge> cohort = cohortOf.getOrDefault(cell, List.of(cell));
    return cohort.get(cohort.size() - 1);
  }

  /** Returns the last cells of the cohorts that need a start and have none. */
  List<YearAge> unstarted() {
    List<YearAge> cells = new ArrayList<>();
    for (List<YearAge> cohort : stock.cohorts()) {
      boolean recruited = cohort.get(0).age() == stock.ages().first();
      boolean fished =
          cohort.stream().anyMatch(cell -> stock.catchNumbers().at(cell.year(), cell.age()) > 0);
      if ((recruited || fished) && !isStarted(cohort.get(0))) {
        cells.add(lastCell(cohort.get(0)));
      }
    }
    return cells;
  }

  YearAge firstCell(YearAge cell) {
    return Objects.requireNonNull(cohortOf.get(cell)).get(0);
  }

  List<CohortStart> starts() {
    return byLastCell.values().stream().map(Placed::start).toList();
  }
}
