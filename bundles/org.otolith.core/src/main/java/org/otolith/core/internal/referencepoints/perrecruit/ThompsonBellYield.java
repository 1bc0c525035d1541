package org.otolith.core.internal.referencepoints.perrecruit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.internal.assessment.fit.DifferentiableCatchEquation;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.Span;

/**
 * Thompson and Bell's yield per recruit, over a life that is divided into steps of age.
 *
 * @param steps how many classes make a year
 * @param plusGroup whether the last year of classes repeats for ever
 */
public record ThompsonBellYield(List<AgeClass> classes, int steps, boolean plusGroup)
    implements PerRecruitOutcome {
  /** Copies the classes, so that the schedule is immutable. */
  public ThompsonBellYield {
    classes = List.copyOf(classes);
  }

  /**
   * Builds a schedule. For a plus group, the last class is repeated to fill a whole year of steps.
   */
  public static ThompsonBellYield of(List<AgeClass> classes, int steps, boolean plusGroup) {
    List<AgeClass> filled = new ArrayList<>(classes);
    AgeClass last = classes.get(classes.size() - 1);
    for (int i = 1; plusGroup && i < steps; i++) {
      filled.add(last.at(last.age() + (double) i / steps));
    }
    return new ThompsonBellYield(filled, steps, plusGroup);
  }

  public double firstAge() {
    return classes.get(0).age();
  }

  /** Returns the last age, which for a plus group is the age at which it starts. */
  public double lastAge() {
    return classes.get(classes.size() - (plusGroup ? steps : 1)).age();
  }

  /** Returns the whole ages that its steps lie in. */
  public Span ages() {
    return new Span((int) firstAge(), (int) lastAge());
  }

  public ThompsonBellYield map(UnaryOperator<AgeClass> change) {
    return new ThompsonBellYield(classes.stream().map(change).toList(), steps, plusGroup);
  }

  /**
   * Returns this schedule fished in seasons that have these shares of a year's effort. Whole ages
   * are first split into one step for each season.
   */
  public ThompsonBellYield inSeasons(List<Double> shares) {
    int seasons = shares.size();
    ThompsonBellYield split =
        steps == seasons
            ? this
            : new ThompsonBellYield(
                classes.stream()
                    .flatMap(
                        ageClass ->
                            IntStream.range(0, seasons)
                                .mapToObj(i -> ageClass.at(ageClass.age() + (double) i / seasons)))
                    .toList(),
                seasons,
                plusGroup);
    return split.map(
        ageClass ->
            ageClass.withSelection(
                ageClass.selection() * seasons * shares.get(split.season(ageClass))));
  }

  private int season(AgeClass ageClass) {
    return (int) (Math.round(ageClass.age() * steps) % steps);
  }

  /**
   * Returns this schedule with no fishing before this age. A step that contains the age keeps the
   * share of its selection that lies after it.
   */
  @Override
  public ThompsonBellYield capturedFrom(double age) {
    return map(
        ageClass ->
            ageClass.withSelection(
                ageClass.selection()
                    * Math.max(0, Math.min(1, 1 + (ageClass.age() - age) * steps))));
  }

  @Override
  public double earliestCapture() {
    return firstAge();
  }

  @Override
  public double latestCapture() {
    return lastAge();
  }

  @Override
  public double limit() {
    return MOST_F / classes.stream().mapToDouble(AgeClass::selection).max().orElseThrow();
  }

  /**
   * Returns the numbers at the start of each step. Those of a plus group are summed over its years.
   */
  public List<Dual> numbers(Dual f) {
    List<Dual> numbers = new ArrayList<>();
    Dual alive = Dual.of(1);
    for (int i = 0; i < classes.size(); i++) {
      if (plusGroup && i == classes.size() - steps) {
        Dual z = f.times(inYearFrom(i, AgeClass::selection)).plus(inYearFrom(i, AgeClass::m));
        alive = alive.over(z.chain(-BaranovEquation.expm1(-z.value()), Math.exp(-z.value())));
      }
      numbers.add(alive);
      alive =
          DifferentiableCatchEquation.left(
              alive, f.times(classes.get(i).selection() / steps), classes.get(i).m() / steps);
    }
    return numbers;
  }

  /**
   * Returns the mean of a rate over the year that starts with a step, or over what is left of it.
   */
  private double inYearFrom(int step, ToDoubleFunction<AgeClass> rate) {
    int first = plusGroup ? Math.min(step, classes.size() - steps) : step;
    List<AgeClass> year = classes.subList(first, Math.min(classes.size(), first + steps));
    return year.stream().mapToDouble(rate).sum() / year.size();
  }

  @Override
  public Dual yieldAt(Dual f) {
    List<Dual> numbers = numbers(f);
    Dual sum = Dual.ZERO;
    for (int i = 0; i < classes.size(); i++) {
      AgeClass ageClass = classes.get(i);
      if (ageClass.selection() > 0) {
        sum =
            sum.plus(
                DifferentiableCatchEquation.caught(
                        numbers.get(i), f.times(ageClass.selection() / steps), ageClass.m() / steps)
                    .times(ageClass.catchWeight()));
      }
    }
    return sum;
  }

  @Override
  public double biomass(double f) {
    List<Dual> numbers = numbers(Dual.of(f));
    return IntStream.range(0, classes.size())
        .mapToDouble(
            i -> {
              AgeClass ageClass = classes.get(i);
              return numbers.get(i).value()
                  * ageClass.catchWeight()
                  * BaranovEquation.meanSurvival((f * ageClass.selection() + ageClass.m()) / steps)
                  / steps;
            })
        .sum();
  }

  /** Returns the SSB per recruit. Fish spawn once a year, at a time counted from each whole age. */
  @Override
  public double spawners(double f) {
    List<Dual> numbers = numbers(Dual.of(f));
    double sum = 0;
    for (int i = 0; i < classes.size(); i++) {
      AgeClass ageClass = classes.get(i);
      if (season(ageClass) == 0) {
        sum +=
            numbers.get(i).value()
                * ageClass.matureWeight()
                * Math.exp(
                    -ageClass.fBeforeSpawning() * f * inYearFrom(i, AgeClass::selection)
                        - ageClass.mBeforeSpawning() * inYearFrom(i, AgeClass::m));
      }
    }
    return sum;
  }
}
