package org.otolith.core.internal.observations.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.YearAge;

/**
 * Finds values far from what their neighbours suggest, as a slipped decimal point puts them. All is
 * on the log scale, so zeros and blanks take no part. docs/data.md gives the rules and their yield.
 */
public final class OutlierDetector {
  private static final double LEAST_FOR_NUMBERS = Math.log(5);
  private static final double LEAST_OTHERWISE = Math.log(4);
  private static final double WITHOUT_SUPPORT = Math.log(30);
  private static final double BEYOND_NEIGHBOURS = Math.log(2);
  private static final double STEP = Math.log(6);
  private static final double DEVIATIONS = 4;
  private static final double ROUNDING_ERROR = 1e-9;

  /** Turns a median absolute deviation into a normal standard deviation. */
  private static final double NORMAL_MAD = 1.4826;

  private static final int[] NEAR = {-2, -1, 1, 2};

  /** A cell, with the ratio of its value to what its neighbours suggest. */
  public record Outlier(YearAge cell, double ratio) {}

  /** A year whose values are all about this many times those of the year before. */
  private record Step(int year, double ratio) {}

  /** A change of level, which lasts one year alone if the next year {@code returns}. */
  public record Shift(int year, double ratio, boolean returns) {}

  /** The log that a cell's neighbours suggest for it, or NaN where they are too few. */
  private interface Expectation {
    double of(OutlierDetector table, int year, int age);
  }

  private final AgeMatrix values;
  private final AgeMatrix logs;

  public OutlierDetector(AgeMatrix values) {
    this.values = values;
    logs =
        AgeMatrix.of(
            values.years(),
            values.ages(),
            (year, age) -> values.at(year, age) > 0 ? Math.log(values.at(year, age)) : Double.NaN);
  }

  /**
   * Searches numbers of fish, in which a strong year class stands out from its age but not from its
   * cohort.
   */
  public List<Outlier> amongNumbers() {
    return find(OutlierDetector::alongCohort, LEAST_FOR_NUMBERS);
  }

  /** Searches what changes slowly from year to year, such as weights. */
  public List<Outlier> amongYears() {
    return find(OutlierDetector::alongYears, LEAST_OTHERWISE);
  }

  /**
   * Searches for a slip that every year shares, which is put at the first year that has the age.
   */
  public List<Outlier> amongAges() {
    Span ages = logs.ages();
    double[] usual =
        ages.stream()
            .mapToDouble(age -> median(logs.years().stream().mapToDouble(year -> log(year, age))))
            .toArray();
    double[] off =
        IntStream.range(0, usual.length).mapToDouble(i -> offTheCurve(usual, i)).toArray();
    return IntStream.range(0, usual.length)
        .filter(
            i ->
                Math.abs(off[i]) > LEAST_FOR_NUMBERS
                    && IntStream.of(i - 1, i + 1)
                        .noneMatch(
                            j -> 0 <= j && j < off.length && Math.abs(off[j]) > Math.abs(off[i])))
        .mapToObj(
            i ->
                new Outlier(
                    new YearAge(firstYearOf(ages.first() + i), ages.first() + i), Math.exp(off[i])))
        .toList();
  }

  /**
   * Young fish may gain any weight in a year, so only a rise towards the first age counts there.
   */
  private static double offTheCurve(double[] usual, int i) {
    if (usual.length < 3) {
      return 0;
    }
    if (i == 0 || i == usual.length - 1) {
      double gap = usual[i] - usual[i == 0 ? 1 : i - 1];
      double inner = offTheCurve(usual, i == 0 ? 1 : i - 1);
      boolean innerExplains =
          usual.length > 3
              && Math.abs(usual[i == 0 ? 1 : i - 1] - usual[i == 0 ? 2 : i - 2]) > Math.abs(gap) / 2
              && inner != 0;
      return (i == 0 && gap < 0) || innerExplains ? 0 : gap;
    }
    boolean between = (usual[i] - usual[i - 1]) * (usual[i] - usual[i + 1]) <= 0;
    return between ? 0 : usual[i] - (usual[i - 1] + usual[i + 1]) / 2;
  }

  private int firstYearOf(int age) {
    return logs.years().stream()
        .filter(year -> !Double.isNaN(log(year, age)))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Returns each of some outliers once, but for those beside a change of level, which makes the
   * values next to it look far off.
   */
  public List<Outlier> apartFromSteps(List<Outlier> outliers) {
    Set<Integer> stepYears =
        logs.ages().size() == 1
            ? Set.of()
            : steps().stream().map(Step::year).collect(Collectors.toSet());
    Map<YearAge, Outlier> kept = new LinkedHashMap<>();
    for (Outlier outlier : outliers) {
      int year = outlier.cell.year();
      if (!stepYears.contains(year) && !stepYears.contains(year + 1)) {
        kept.putIfAbsent(outlier.cell, outlier);
      }
    }
    return List.copyOf(kept.values());
  }

  /**
   * Returns the changes of level. In a single series an outlier also makes two steps, which are
   * left out.
   */
  public List<Shift> shifts(List<Outlier> outliers) {
    List<Step> steps = steps();
    Set<Integer> outlierYears =
        outliers.stream().map(outlier -> outlier.cell.year()).collect(Collectors.toSet());
    List<Shift> shifts = new ArrayList<>();
    int next = 0;
    while (next < steps.size()) {
      Step step = steps.get(next++);
      boolean returns =
          next < steps.size()
              && steps.get(next).year == step.year + 1
              && (steps.get(next).ratio > 1) != (step.ratio > 1);
      next += returns ? 1 : 0;
      boolean besideOutlier =
          outlierYears.contains(step.year) || outlierYears.contains(step.year - 1);
      if (logs.ages().size() > 1 || !besideOutlier) {
        shifts.add(new Shift(step.year, step.ratio, returns));
      }
    }
    return shifts;
  }

  /**
   * Returns the years that equal the year before at every age. Zeros, and one value alone, repeat
   * by chance and do not count.
   */
  public List<Integer> repeatedYears() {
    return values.years().where(year -> year > values.years().first() && repeats(year));
  }

  /**
   * Returns the lone repeats in a table that otherwise moves, as weights are often held constant.
   */
  public List<Integer> isolatedRepeats() {
    List<Integer> repeated = repeatedYears();
    if (repeated.size() * 3 >= values.years().size() - 1 || isConstantOverYears()) {
      return List.of();
    }
    return repeated.stream()
        .filter(year -> !repeated.contains(year - 1) && !repeated.contains(year + 1))
        .toList();
  }

  /**
   * Returns whether each age has one value in all years, apart from zeros, blanks and rounding
   * error.
   */
  public boolean isConstantOverYears() {
    return logs.ages().stream()
        .mapToObj(
            age ->
                logs.years().stream()
                    .mapToDouble(year -> log(year, age))
                    .filter(Double::isFinite)
                    .summaryStatistics())
        .allMatch(range -> range.getMax() - range.getMin() < ROUNDING_ERROR);
  }

  private boolean repeats(int year) {
    double[] row = values.ages().stream().mapToDouble(age -> values.at(year, age)).toArray();
    double[] before = values.ages().stream().mapToDouble(age -> values.at(year - 1, age)).toArray();
    return Arrays.equals(row, before)
        && Arrays.stream(row).filter(value -> value > 0).distinct().count() > 1;
  }

  /** Finds each change of unit. A table of a single age must change more to show one. */
  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (int year : logs.years()) {
      double[] changes =
          logs.ages().stream()
              .mapToDouble(age -> log(year, age) - log(year - 1, age))
              .filter(Double::isFinite)
              .toArray();
      double change = median(Arrays.stream(changes));
      if (Math.abs(change) > (changes.length > 2 ? STEP : WITHOUT_SUPPORT)
          && Arrays.stream(changes).allMatch(atAge -> atAge * change > 0)
          && (changes.length > 1 || logs.ages().size() == 1)) {
        steps.add(new Step(year, Math.exp(change)));
      }
    }
    return steps;
  }

  private List<Outlier> find(Expectation expected, double least) {
    List<Outlier> found = new ArrayList<>();
    for (int year : logs.years().stream().toArray()) {
      for (int age : logs.ages().stream().toArray()) {
        double suggested = expected.of(this, year, age);
        // A year class at a corner of the table has no other age to be judged by.
        boolean alone = Double.isNaN(suggested);
        double residual = log(year, age) - (alone ? alongYears(year, age) : suggested);
        YearAge cell = new YearAge(year, age);
        if (Math.abs(residual) > (alone ? WITHOUT_SUPPORT : least)
            && standsOut(year, age, Math.signum(residual))
            && Math.abs(residual) > DEVIATIONS * spreadWithout(cell, expected)) {
          found.add(new Outlier(cell, Math.exp(residual)));
        }
      }
    }
    return found;
  }

  /**
   * Returns the robust deviation at a cell's age. In a short series the suspect would itself widen
   * it.
   */
  private double spreadWithout(YearAge cell, Expectation expected) {
    OutlierDetector rest =
        new OutlierDetector(
            AgeMatrix.of(
                values.years(),
                values.ages(),
                (year, age) ->
                    year == cell.year() && age == cell.age() ? Double.NaN : values.at(year, age)));
    double deviation =
        median(
            logs.years().stream()
                .mapToDouble(
                    year ->
                        Math.abs(
                            rest.log(year, cell.age()) - expected.of(rest, year, cell.age()))));
    return Double.isNaN(deviation) ? 0 : NORMAL_MAD * deviation;
  }

  private boolean standsOut(int year, int age, double sign) {
    return IntStream.of(year - 1, year + 1)
        .mapToDouble(other -> sign * (log(year, age) - log(other, age)))
        .noneMatch(gap -> gap <= BEYOND_NEIGHBOURS);
  }

  /** Returns the cohort at a near age, moved to this age by the change that a near cohort shows. */
  private double alongCohort(int year, int age) {
    return agreed(
        Arrays.stream(NEAR)
            .mapToObj(
                older ->
                    Arrays.stream(NEAR)
                        .mapToDouble(
                            later ->
                                log(year + older, age + older)
                                    + log(year + later, age)
                                    - log(year + later + older, age + older)))
            .flatMapToDouble(suggestions -> suggestions));
  }

  private double alongYears(int year, int age) {
    return agreed(IntStream.of(-3, -2, -1, 1, 2, 3).mapToDouble(later -> log(year + later, age)));
  }

  /** Returns the median of two suggestions or more, since one alone is as likely to be wrong. */
  private static double agreed(DoubleStream suggestions) {
    double[] known = suggestions.filter(Double::isFinite).toArray();
    return known.length < 2 ? Double.NaN : median(Arrays.stream(known));
  }

  private static double median(DoubleStream numbers) {
    double[] sorted = numbers.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private double log(int year, int age) {
    return logs.years().contains(year) && logs.ages().contains(age)
        ? logs.at(year, age)
        : Double.NaN;
  }
}
