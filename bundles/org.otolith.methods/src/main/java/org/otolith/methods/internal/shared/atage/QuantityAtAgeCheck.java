package org.otolith.methods.internal.shared.atage;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;

/**
 * Finds what is wrong with the cells that one quantity of a schedule is averaged from.
 *
 * @param place the place to report for a cell that was written nowhere
 */
record QuantityAtAgeCheck(QuantityAtAge quantity, String name, Place place) {
  /** Checks the cells from which each age class was averaged. */
  void report(List<AgeClass> classes, List<List<Cell>> cells, Problems problems) {
    Set<Problem> wrong = new LinkedHashSet<>();
    Set<Problem> missing = new LinkedHashSet<>();
    Set<Problem> weightless = new LinkedHashSet<>();
    for (int i = 0; i < classes.size(); i++) {
      AgeClass ageClass = classes.get(i);
      String age = NumberText.rounded(ageClass.age(), 4);
      for (Cell cell : cells.get(i)) {
        Optional<String> fault = quantity.fault(name, cell.number());
        fault.ifPresent(
            words -> wrong.add(Problem.error("out-of-range", cell.placeOr(place), "%s", words)));
        if (counts(ageClass) && cell.isEmpty() && Double.isNaN(quantity.of(ageClass))) {
          missing.add(
              Problem.error(
                  "missing-value",
                  cell.placeOr(place),
                  "%s is missing at age %s; supply it%s, or choose other ages or years",
                  name,
                  age,
                  cell.place() == null ? " with " + name + " = ..." : ""));
        }
        if (counts(ageClass) && quantity.isWeight() && cell.number() == 0) {
          weightless.add(
              Problem.warning(
                  "zero-weight",
                  cell.placeOr(place),
                  "%s is 0 at age %s, so fish of that age count for too little in the %s; supply"
                      + " their weight",
                  name,
                  age,
                  quantity == QuantityAtAge.CATCH_WEIGHT ? "catch" : "SSB"));
        }
      }
    }
    Stream.of(wrong, missing, weightless).forEach(alike -> problems.addFolded(List.copyOf(alike)));
  }

  /** A weight is not needed at an age that is neither fished nor mature. */
  private boolean counts(AgeClass ageClass) {
    return quantity == QuantityAtAge.CATCH_WEIGHT
        ? ageClass.selection() > 0
        : quantity != QuantityAtAge.STOCK_WEIGHT || ageClass.maturity() > 0;
  }
}
