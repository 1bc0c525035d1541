package org.otolith.methods.internal.assessment.separable;

import java.util.List;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problems;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Tells of the catches that a fit on the log scale cannot use. */
final class ZeroCatchWarnings {
  private ZeroCatchWarnings() {}

  /** A year or an age without any catch is a true zero, which the models follow. */
  static void report(AssembledStock data, Span ages, Problems problems) {
    Stock stock = data.stock();
    AgeMatrix catches = stock.catchNumbers();
    List<YearAge> zeros =
        stock.years().stream()
            .filter(year -> ages.stream().anyMatch(age -> catches.at(year, age) > 0))
            .boxed()
            .flatMap(
                year ->
                    ages.stream()
                        .filter(
                            age ->
                                catches.at(year, age) == 0
                                    && stock.years().stream()
                                        .anyMatch(other -> catches.at(other, age) > 0))
                        .mapToObj(age -> new YearAge(year, age)))
            .toList();
    if (!zeros.isEmpty()) {
      problems.warn(
          "zero-catch",
          data.placeOf(StockQuantity.CATCH_NUMBERS, zeros.get(0)),
          "the catch is 0 in %s, first at %s; 0 has no logarithm, so %s left out of the fit; narrow"
              + " the stock's ages, or use catch_at_age with likelihood = fournier_archibald",
          Wording.count(zeros.size(), "cell"),
          stock.describe(zeros.get(0)),
          zeros.size() == 1 ? "it is" : "they are");
    }
  }
}
