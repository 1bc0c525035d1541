package org.otolith.methods.internal.observations.stock;

import java.util.Comparator;
import java.util.List;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Compares the landings with catch numbers times catch weights. */
final class SumOfProductsCheck {
  private static final double ALLOWED = 0.05;

  private SumOfProductsCheck() {}

  /** Landings over the sum of products; NaN unless both are known and the sum is above 0. */
  static double ratio(AssembledStock data, int year) {
    double products = data.sumOfProducts(year);
    return data.landings().isPresent() && products > 0
        ? data.totalCatch(year) / products
        : Double.NaN;
  }

  static void check(AssembledStock data, Problems problems) {
    List<Integer> unmatched =
        data.stock().years().stream()
            .filter(year -> data.sumOfProducts(year) == 0 && data.totalCatch(year) > 0)
            .boxed()
            .toList();
    if (!unmatched.isEmpty()) {
      problems.warn(
          "sum-of-products",
          data.landings().orElseThrow().placeOf(unmatched.get(0)),
          "there are landings in %s, but catch numbers times catch weights are 0; supply the catch"
              + " at age, or correct the landings",
          Wording.runs(Column.YEAR, unmatched));
    }
    List<Integer> off =
        data.stock().years().stream()
            .filter(year -> Math.abs(ratio(data, year) - 1) > ALLOWED)
            .boxed()
            .toList();
    off.stream()
        .max(Comparator.comparingDouble(year -> Math.abs(Math.log(ratio(data, year)))))
        .ifPresent(
            worst -> {
              double ratio = ratio(data, worst);
              double thousands = Math.abs(Math.log10(ratio)) / 3;
              boolean units = thousands > 0.5 && Math.abs(thousands - Math.rint(thousands)) < 0.1;
              problems.warn(
                  "sum-of-products",
                  data.landings().orElseThrow().placeOf(worst),
                  "landings differ from catch numbers times catch weights by more than 5%% in %s%s,"
                      + " where their ratio is %s; %s",
                  Wording.runs(Column.YEAR, off),
                  off.size() > 1 ? ", most in " + worst : "",
                  NumberText.rounded(ratio, 3),
                  units
                      ? "the likely cause is a unit, so declare those of the numbers, weights"
                          + " and landings"
                      : "check the numbers, weights and landings of those years");
            });
  }
}
