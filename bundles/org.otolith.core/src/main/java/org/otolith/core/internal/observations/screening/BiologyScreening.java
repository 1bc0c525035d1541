package org.otolith.core.internal.observations.screening;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.YearAge;

/** Finds slips in the weights and the maturity of a stock. */
public final class BiologyScreening {
  private BiologyScreening() {}

  /**
   * Returns whether maturity dips at one age. Samples make an ogive ragged, but do not take it to a
   * quarter between two well mature ages.
   */
  public static boolean dips(AgeMatrix maturity, YearAge cell) {
    int age = cell.age();
    double share = maturity.at(cell.year(), age);
    double wellMature = Math.max(0.3, 4 * share);
    return share < 0.25
        && maturity.ages().first() < age
        && age < maturity.ages().last()
        && maturity.at(cell.year(), age - 1) > wellMature
        && maturity.at(cell.year(), age + 1) > wellMature;
  }

  /**
   * Returns the median ratio of stock weights to catch weights where both are above 0, or 1 if they
   * never are.
   */
  public static double weightRatio(AgeMatrix inStock, AgeMatrix inCatch) {
    List<Double> ratios = new ArrayList<>();
    for (int year : inCatch.years()) {
      for (int age : inCatch.ages()) {
        double ratio = inStock.at(year, age) / inCatch.at(year, age);
        if (inCatch.at(year, age) > 0 && ratio > 0) {
          ratios.add(ratio);
        }
      }
    }
    Collections.sort(ratios);
    return ratios.isEmpty() ? 1 : ratios.get(ratios.size() / 2);
  }

  /** Returns whether a ratio is near a power of 1000 other than 1, as a wrong unit makes it. */
  public static boolean isLikeUnit(double ratio) {
    double thousands = Math.abs(Math.log10(ratio)) / 3;
    return thousands > 0.5 && Math.abs(thousands - Math.rint(thousands)) < 0.1;
  }
}
