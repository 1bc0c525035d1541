package org.otolith.core.internal.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.solve.Roots;
import org.otolith.core.stock.Span;

/**
 * All that follows from the lines of one survey: its reference points, and the outlook under any
 * targets.
 */
public final class Analysis {
  private final Regressions regressions;
  private final ReferencePoints points;

  /** The future has the mean biology of the surveys in {@code average}. */
  public Analysis(Regressions regressions, Span average, Equilibrium.Basis basis) {
    this.regressions = regressions;
    points = ReferencePoints.of(new Equilibrium(regressions.schedule(average), basis));
  }

  public Regressions regressions() {
    return regressions;
  }

  public ReferencePoints points() {
    return points;
  }

  /**
   * Projects the last survey, which must have every age.
   *
   * @param targets one for each year after it, in order
   * @param recruits the index at the first age, by year of survey
   */
  public Outlook project(List<Target> targets, IntToDoubleFunction recruits) {
    Survey survey = regressions.survey();
    int last = survey.years().last();
    Projection now =
        new Projection(points.equilibrium().schedule(), age -> survey.numbers(last, age));
    // The last survey was weighed, so it keeps its own weights.
    double before = survey.fishable(last);
    List<Outlook.Year> years = new ArrayList<>();
    for (Target target : targets) {
      int year = survey.timing().yearAfter(last + years.size());
      DoubleFunction<Outlook.Year> fished =
          fishing(year, now, before, recruits.applyAsDouble(last + years.size() + 1));
      double highest = Math.max(now.highestRatio(), regressions.observed().getMax());
      OptionalDouble ratio = ratio(target, fished, highest);
      if (ratio.isEmpty() || ratio.getAsDouble() > highest) {
        boolean tooHigh = ratio.isPresent() || target.kind() == Target.Kind.CATCH;
        return new Outlook(
            List.copyOf(years),
            Optional.of(
                new Outlook.Miss(
                    year, tooHigh ? Optional.of(fished.apply(highest)) : Optional.empty())));
      }
      Outlook.Year done = fished.apply(ratio.getAsDouble());
      years.add(done);
      now = done.after();
      before = now.fishable();
    }
    return new Outlook(List.copyOf(years), Optional.empty());
  }

  private static DoubleFunction<Outlook.Year> fishing(
      int year, Projection now, double before, double recruits) {
    return ratio -> {
      Projection after = now.next(ratio, recruits);
      return new Outlook.Year(year, ratio, (before + after.fishable()) / 2, after);
    };
  }

  private OptionalDouble ratio(Target target, DoubleFunction<Outlook.Year> fished, double highest) {
    return switch (target.kind()) {
      case RATIO -> OptionalDouble.of(target.value());
      case CATCH ->
          target.value() == 0
              ? OptionalDouble.of(0)
              : Roots.firstFall(ratio -> target.value() - fished.apply(ratio).caught(), highest);
      case LAST_RATIO -> OptionalDouble.of(regressions.lastRatio());
      case RATIO_01 -> points.tenth();
      case RATIO_MAX -> points.maximum();
    };
  }
}
