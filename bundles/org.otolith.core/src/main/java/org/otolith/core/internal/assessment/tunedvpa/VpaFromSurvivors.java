package org.otolith.core.internal.assessment.tunedvpa;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.assessment.fit.DifferentiableCatchEquation;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.Weighting;
import org.otolith.core.stock.YearAge;
import org.otolith.core.vpa.OldestAgeRule;

/**
 * A VPA from the survivors of some cohorts, in which each other cohort follows a rule for its F.
 */
final class VpaFromSurvivors {
  /** This many years before the last stand in for what is not known of the last year. */
  static final int RECENT = 5;

  final DifferentiablePopulation trial;
  final List<Caution> cautions = new ArrayList<>();
  private final Stock stock;
  private final AgeMatrix catches;
  private final CohortStartRules constraints;
  private final SortedMap<Integer, Dual> survivors;
  private final List<Integer> estimatedAges;
  private final int lastYear;
  private final Span ages;
  private final Set<Integer> begun = new HashSet<>();
  private final Set<Integer> done = new HashSet<>();

  /**
   * Runs the VPA from numbers on 1 January after the last catch, keyed by their age on that day. At
   * least one must be above the first age.
   */
  VpaFromSurvivors(Stock stock, CohortStartRules constraints, SortedMap<Integer, Dual> survivors) {
    this.stock = stock;
    this.constraints = constraints;
    this.survivors = survivors;
    catches = stock.catchNumbers();
    trial = new DifferentiablePopulation(stock);
    lastYear = stock.years().last();
    ages = stock.trueAges();
    estimatedAges =
        survivors.tailMap(ages.first() + 1).keySet().stream().map(age -> age - 1).toList();
    for (int yearClass = lastYear - ages.first();
        yearClass >= stock.years().first() - ages.last();
        yearClass--) {
      ensureCohort(yearClass);
    }
    if (stock.hasPlusGroup()) {
      stock.years().stream().forEach(this::fillPlusGroup);
    }
    trial.close(survivors.getOrDefault(ages.first(), Dual.ZERO));
  }

  private void ensureCohort(int yearClass) {
    if (done.contains(yearClass)) {
      return;
    }
    int age = Math.min(ages.last(), lastYear - yearClass);
    YearAge end = new YearAge(yearClass + age, age);
    if (!begun.add(yearClass)) {
      throw new AssessmentException(
          "circular-definition",
          "the F at "
              + stock.describe(end)
              + " would follow from cohorts that follow from it; give its selection, or estimate"
              + " younger ages");
    }
    Dual estimated = end.year() == lastYear ? survivors.get(age + 1) : null;
    if (estimated != null) {
      workBack(yearClass, age, estimated);
    } else if (age == ages.last()) {
      startAtOldest(end);
    } else {
      startInLastYear(end);
    }
    done.add(yearClass);
  }

  private void workBack(int yearClass, int from, Dual left) {
    Dual fish = left;
    for (int age = from; age >= firstAgeOf(yearClass); age--) {
      int year = yearClass + age;
      double m = trial.natural(year, age);
      Dual f =
          DifferentiableCatchEquation.fLeaving(
              fish, catches.at(year, age), m, constraints.equation());
      double growth = Math.exp(f.value() + m);
      fish = fish.chain(fish.value() * growth, growth, f, fish.value() * growth);
      trial.set(year, age, fish, f);
    }
  }

  private int firstAgeOf(int yearClass) {
    return Math.max(ages.first(), stock.years().first() - yearClass);
  }

  private void startFromF(int year, int age, Dual f) {
    Dual fish = fromCatch(year, age, f);
    trial.set(year, age, fish, f);
    workBack(year - age, age - 1, fish);
  }

  private Dual fromCatch(int year, int age, Dual f) {
    return Dual.of(catches.at(year, age))
        .over(DifferentiableCatchEquation.caught(Dual.of(1), f, trial.natural(year, age)));
  }

  private void startAtOldest(YearAge end) {
    int yearClass = end.yearClass();
    int age = end.age();
    while (age >= firstAgeOf(yearClass) && catches.at(yearClass + age, age) == 0) {
      age--;
    }
    if (age < firstAgeOf(yearClass)) {
      cautions.add(PopulationBuilder.neverCaught(stock, end));
      return;
    }
    int year = end.year();
    Dual f = oldestF(year);
    while (f.value() == 0 && year < lastYear) {
      f = oldestF(++year);
    }
    if (f.value() == 0) {
      throw new AssessmentException(
          "cohort-not-started",
          end,
          "ages "
              + constraints.oldestRule().ages()
              + " have no F from "
              + end.year()
              + " on to give to age "
              + end.age()
              + "; average other ages, or assume it in oldest_f");
    }
    if (age < end.age() || year > end.year()) {
      cautions.add(
          Caution.at(
              "start-moved",
              end,
              "a catch of 0 cannot start the cohort of %s, so the oldest age's F of %s is applied"
                  + " to its last catch, at %s",
              stock.describe(end),
              year,
              stock.describe(new YearAge(yearClass + age, age))));
    }
    startFromF(yearClass + age, age, f);
    for (age++; age <= end.age(); age++) {
      trial.set(yearClass + age, age, trial.arriving(yearClass + age, age), Dual.ZERO);
    }
  }

  private Dual oldestF(int year) {
    Double assumed = constraints.oldestF().get(year);
    OldestAgeRule rule = constraints.oldestRule();
    return assumed != null
        ? Dual.of(assumed)
        : meanF(year, rule.ages().stream().boxed().toList(), rule.weighting()).times(rule.ratio());
  }

  private Dual meanF(int year, List<Integer> over, Weighting weighting) {
    over.forEach(age -> ensureCohort(year - age));
    return trial.meanF(year, over.stream().mapToInt(age -> age), weighting);
  }

  private void startInLastYear(YearAge end) {
    int age = end.age();
    Dual f =
        catches.at(lastYear, age) == 0
            ? Dual.ZERO
            : selection(age).times(meanF(lastYear, estimatedAges, Weighting.PLAIN));
    if (f.value() != 0) {
      startFromF(lastYear, age, f);
      return;
    }
    List<Dual> logs = new ArrayList<>();
    for (int year : recentYears()) {
      ensureCohort(year - age);
      Stream.of(trial.numbers(year + 1, age + 1))
          .filter(fish -> fish.value() != 0)
          .forEach(fish -> logs.add(fish.log()));
    }
    if (logs.isEmpty()) {
      throw new AssessmentException(
          "cohort-not-started",
          end,
          "no index, catch or earlier cohort tells the numbers at "
              + stock.describe(end)
              + "; start the stock at an older age");
    }
    cautions.add(
        Caution.at(
            "survivors-assumed",
            end,
            "neither an index nor an F starts the cohort of %s, so its survivors are the geometric"
                + " mean of the %s cohorts before it; add an index for that age",
            stock.describe(end),
            logs.size()));
    workBack(end.yearClass(), age, Dual.mean(logs).exp());
  }

  private Dual selection(int age) {
    Double given = constraints.selection().get(age);
    if (given != null || age > estimatedAges.get(0)) {
      return Dual.of(given == null ? 1 : given);
    }
    Dual fAtAge = Dual.ZERO;
    Dual reference = Dual.ZERO;
    for (int year : recentYears()) {
      fAtAge = fAtAge.plus(meanF(year, List.of(age), Weighting.PLAIN));
      reference = reference.plus(meanF(year, estimatedAges, Weighting.PLAIN));
    }
    return reference.value() == 0 ? Dual.ZERO : fAtAge.over(reference);
  }

  private int[] recentYears() {
    return IntStream.range(Math.max(stock.years().first(), lastYear - RECENT), lastYear).toArray();
  }

  private void fillPlusGroup(int year) {
    YearAge cell = new YearAge(year, stock.ages().last());
    Dual oldest = trial.mortality(year, ages.last());
    boolean closed = stock.ages().stream().allMatch(age -> catches.at(year, age) == 0);
    Dual f =
        (oldest.value() != 0 || closed ? oldest : oldestF(year))
            .times(constraints.plusGroupRatio());
    if (f.value() != 0) {
      trial.set(year, cell.age(), fromCatch(year, cell.age(), f), f);
      return;
    }
    cautions.add(PopulationBuilder.unfishedPlusGroup(stock, year));
    trial.set(year, cell.age(), trial.arriving(year, cell.age()), Dual.ZERO);
  }

  /** Returns the years whose recruits rest on a selection or a mean, and not on an index. */
  Set<Integer> assumedRecruits() {
    return IntStream.range(ages.first(), estimatedAges.get(0))
        .mapToObj(age -> lastYear - age + ages.first())
        .collect(Collectors.toSet());
  }
}
