package org.otolith.core.internal.observations.biology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.internal.observations.sampling.LengthClasses;

/**
 * Fish that were examined in set numbers at each length, with the population that each length
 * stands for. Their proportions at age are biased until they are weighted by that population.
 */
public final class LengthStratifiedSample {
  /** A length class within one group of the population. */
  public record Stratum(List<String> group, double lengthClass) {
    /**
     * Returns the stratum of a length, in classes of a width from 0 or else of that length alone.
     */
    public static Stratum of(List<String> group, double length, Optional<Double> width) {
      return new Stratum(
          group,
          width.isPresent()
              ? Math.floor(LengthClasses.tidy(length / width.get()))
              : LengthClasses.tidy(length));
    }
  }

  /** A number of fish in the population. */
  public record Abundance(Stratum stratum, double length, double number) {}

  private final List<ProportionCount> counts;
  private final List<Stratum> strata;
  private final List<Abundance> population;
  private final Map<Stratum, ProportionCount> examined = new HashMap<>();
  private final Map<Stratum, List<Integer>> rowsByStratum = new LinkedHashMap<>();

  /** Takes the counts of examined fish, the stratum of each count, and the population. */
  public LengthStratifiedSample(
      List<ProportionCount> counts, List<Stratum> strata, List<Abundance> population) {
    this.counts = counts;
    this.strata = strata;
    this.population = population;
    for (int i = 0; i < counts.size(); i++) {
      if (counts.get(i).fish() > 0) {
        examined.merge(strata.get(i), counts.get(i), ProportionCount::plus);
      }
    }
    for (int row = 0; row < population.size(); row++) {
      if (population.get(row).number > 0) {
        rowsByStratum
            .computeIfAbsent(population.get(row).stratum, stratum -> new ArrayList<>())
            .add(row);
      }
    }
  }

  /** Raises each count by the population of its stratum over the fish examined there. */
  public List<ProportionCount> raised() {
    List<ProportionCount> raised = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      ProportionCount count = counts.get(i);
      double total = total(rowsByStratum.getOrDefault(strata.get(i), List.of()));
      raised.add(
          count.fish() > 0
              ? count.raised(total / examined.getOrDefault(strata.get(i), count).fish())
              : count);
    }
    return raised;
  }

  /** Returns the positions of the counts of fish whose stratum has no population. */
  public int[] unmatched() {
    return IntStream.range(0, counts.size())
        .filter(i -> counts.get(i).fish() > 0 && !rowsByStratum.containsKey(strata.get(i)))
        .toArray();
  }

  /**
   * Applies the proportion mature at each length to the population there, and returns a count for
   * each of its rows.
   *
   * @param ages the age of each row of the population
   * @param youngestImmature whether the immature fish of a length are its youngest, and not spread
   *     evenly over its ages
   * @param matureAbove the length above which an unexamined stratum is mature; without one such a
   *     stratum is left out
   */
  public List<ProportionCount> sharedAmongAges(
      double[] ages, boolean youngestImmature, Optional<Double> matureAbove) {
    List<ProportionCount> shared =
        new ArrayList<>(Collections.nCopies(ages.length, ProportionCount.NOTHING));
    for (Map.Entry<Stratum, List<Integer>> stratum : rowsByStratum.entrySet()) {
      ProportionCount sample = examined.getOrDefault(stratum.getKey(), ProportionCount.NOTHING);
      double total = total(stratum.getValue());
      List<Integer> byAge =
          stratum.getValue().stream().sorted(Comparator.comparingDouble(row -> ages[row])).toList();
      double[] numbers = byAge.stream().mapToDouble(row -> population.get(row).number).toArray();
      double[] oldest = EmpiricalOgives.matureIfYoungestImmature(numbers, sample.proportion());
      for (int i = 0; i < numbers.length; i++) {
        int row = byAge.get(i);
        double number = numbers[i];
        if (sample.fish() > 0) {
          double mature = youngestImmature ? oldest[i] : number * sample.proportion();
          shared.set(
              row, new ProportionCount(ages[row], sample.fish() * number / total, number, mature));
        } else if (matureAbove.isPresent()) {
          double mature = population.get(row).length > matureAbove.get() ? number : 0;
          shared.set(row, new ProportionCount(ages[row], 0, number, mature));
        }
      }
    }
    return shared;
  }

  /** Returns the rows of the population at whose length no fish was examined. */
  public List<Integer> unsampled() {
    return rowsByStratum.entrySet().stream()
        .filter(stratum -> !examined.containsKey(stratum.getKey()))
        .flatMap(stratum -> stratum.getValue().stream())
        .toList();
  }

  /** Returns the share of the population that is in those rows. */
  public double unsampledShare() {
    return total(unsampled()) / rowsByStratum.values().stream().mapToDouble(this::total).sum();
  }

  private double total(List<Integer> rows) {
    return rows.stream().mapToDouble(row -> population.get(row).number).sum();
  }
}
