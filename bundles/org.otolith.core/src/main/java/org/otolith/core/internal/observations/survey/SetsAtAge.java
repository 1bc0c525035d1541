package org.otolith.core.internal.observations.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Gap;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Source;

/**
 * The fish of each set by age, as an age-length key shares them out. An age is known by its
 * position.
 */
public final class SetsAtAge {
  private final double[][] numbers;
  private final double[] unaged;
  private final Map<Integer, Map<Gap, Double>> gaps = new HashMap<>();

  public SetsAtAge(int ages, int sets) {
    numbers = new double[ages][sets];
    unaged = new double[sets];
  }

  /** Adds some fish of one length class to a set. */
  public void add(int set, double number, double lengthClass, AgeLengthKeys.Ages ages) {
    double[] shares = ages.shares();
    for (int age = 0; age < shares.length; age++) {
      if (shares[age] > 0) {
        numbers[age][set] += number * shares[age];
      }
    }
    if (ages.source() != Source.OWN) {
      Gap gap = new Gap(lengthClass, ages.source());
      gaps.computeIfAbsent(set, key -> new HashMap<>()).merge(gap, number, Double::sum);
      unaged[set] += ages.source() == Source.UNAGED ? number : 0;
    }
  }

  /** Returns the catch of each set at one age. */
  public IntToDoubleFunction atAge(int age) {
    double[] bySet = numbers[age];
    return set -> bySet[set];
  }

  public double unaged(int set) {
    return unaged[set];
  }

  public boolean hasAges(int set) {
    return Arrays.stream(numbers).anyMatch(bySet -> bySet[set] > 0);
  }

  /**
   * Returns the share of a survey's mean at each length without otoliths of its own, given each
   * set's weight in that mean and its whole catch.
   */
  public Map<Gap, Double> gapShares(
      int[] sets, IntToDoubleFunction weight, IntToDoubleFunction caught) {
    double total =
        Arrays.stream(sets)
            .mapToDouble(set -> weight.applyAsDouble(set) * caught.applyAsDouble(set))
            .sum();
    Map<Gap, Double> shares = new HashMap<>();
    for (int set : sets) {
      double setWeight = weight.applyAsDouble(set);
      Map<Gap, Double> inSet = gaps.getOrDefault(set, Map.of());
      inSet.forEach((gap, number) -> shares.merge(gap, setWeight * number / total, Double::sum));
    }
    return shares;
  }
}
