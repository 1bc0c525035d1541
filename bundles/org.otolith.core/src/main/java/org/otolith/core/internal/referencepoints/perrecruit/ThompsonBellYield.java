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
 * A life in steps of age, and Thompson and Bell's yield over it.
 *
 * @param steps how many classes make a year
 * @param plusGroup whether the last year of classes repeats for ever
 */
public record ThompsonBellYield(List<AgeClass> classes, int steps, boolean plusGroup)
    implements PerRecruitOutcome {
  /** Keeps its own copy of the classes. */
  public ThompsonBellYield {
    classes = List.copyOf(classes);
  }

  /** A plus group goes on with the last class, whatever the steps. */
  public static ThompsonBellYield of(List<AgeClass> classes, int steps, boolean plusGroup) {
    List<AgeClass> all = new ArrayList<>(classes);
    AgeClass last = classes.get(classes.size() - 1);
    for (int i = 1; plusGroup && i < steps; i++) {
      all.add(last.at(last.age() + (double) i / steps));
    }
    return new ThompsonBellYield(all, steps, plusGroup);
  }

  public double firstAge() {
    return classes.get(0).age();
  }

  /** That of a plus group is where it starts. */
  public double lastAge() {
    return classes.get(classes.size() - (plusGroup ? steps : 1)).age();
  }

  /** The whole ages that its steps lie in. */
  public Span ages() {
    return new Span((int) firstAge(), (int) lastAge());
  }

  public ThompsonBellYield map(UnaryOperator<AgeClass> change) {
    return new ThompsonBellYield(classes.stream().map(change).toList(), steps, plusGroup);
  }

  /** With these shares of a year's effort. Whole ages are first split into as many steps. */
  public ThompsonBellYield inSeasons(List<Double> shares) {
    int seasons = shares.size();
    ThompsonBellYield split =
        steps == seasons
            ? this
            : new ThompsonBellYield(
                classes.stream()
                    .flatMap(
                        one ->
                            IntStream.range(0, seasons)
                                .mapToObj(i -> one.at(one.age() + (double) i / seasons)))
                    .toList(),
                seasons,
                plusGroup);
    return split.map(
        one -> one.withSelection(one.selection() * seasons * shares.get(split.season(one))));
  }

  private int season(AgeClass one) {
    return (int) (Math.round(one.age() * steps) % steps);
  }

  /** A step that the age divides keeps its share of the selection. */
  @Override
  public ThompsonBellYield capturedFrom(double age) {
    return map(
        one ->
            one.withSelection(
                one.selection() * Math.max(0, Math.min(1, 1 + (one.age() - age) * steps))));
  }

  @Override
  public double limit() {
    return MOST_F / classes.stream().mapToDouble(AgeClass::selection).max().orElseThrow();
  }

  /** The numbers at the start of each step. Those of a plus group are summed over its years. */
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

  /** The mean of a rate over the year that starts with a step, or over what is left of it. */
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
      AgeClass one = classes.get(i);
      if (one.selection() > 0) {
        sum =
            sum.plus(
                DifferentiableCatchEquation.caught(
                        numbers.get(i), f.times(one.selection() / steps), one.m() / steps)
                    .times(one.catchWeight()));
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
              AgeClass one = classes.get(i);
              return numbers.get(i).value()
                  * one.catchWeight()
                  * BaranovEquation.meanSurvival((f * one.selection() + one.m()) / steps)
                  / steps;
            })
        .sum();
  }

  /** Fish spawn once a year, counted from each whole age. */
  @Override
  public double spawners(double f) {
    List<Dual> numbers = numbers(Dual.of(f));
    double sum = 0;
    for (int i = 0; i < classes.size(); i++) {
      AgeClass one = classes.get(i);
      if (season(one) == 0) {
        sum +=
            numbers.get(i).value()
                * one.matureWeight()
                * Math.exp(
                    -one.fBeforeSpawning() * f * inYearFrom(i, AgeClass::selection)
                        - one.mBeforeSpawning() * inYearFrom(i, AgeClass::m));
      }
    }
    return sum;
  }
}
