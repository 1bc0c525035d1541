package org.otolith.core.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.optim.RootFinder;
import org.otolith.core.stock.Span;

/**
 * The reference points that follow from the mortality lines of one survey, and its projections
 * under any targets.
 */
public final class SurveyProjectionAnalysis {
  private final ApparentMortalityRegressions regressions;
  private final CatchRatioReferencePoints points;

  /** Sets up an analysis whose future has the mean biology of the surveys in {@code average}. */
  public SurveyProjectionAnalysis(
      ApparentMortalityRegressions regressions, Span average, SurveyBasedEquilibrium.Basis basis) {
    this.regressions = regressions;
    points =
        CatchRatioReferencePoints.of(
            new SurveyBasedEquilibrium(regressions.schedule(average), basis));
  }

  public ApparentMortalityRegressions regressions() {
    return regressions;
  }

  public CatchRatioReferencePoints points() {
    return points;
  }

  /**
   * Projects the last survey, which must have every age.
   *
   * @param targets one for each year after it, in order
   * @param recruits the index at the first age, by year of survey
   */
  public OptionProjection project(List<CatchRatioTarget> targets, IntToDoubleFunction recruits) {
    SurveyIndexAtAge survey = regressions.survey();
    int last = survey.years().last();
    ProjectedSurveyIndex now =
        new ProjectedSurveyIndex(points.equilibrium().schedule(), age -> survey.numbers(last, age));
    // The last survey has observed weights, so it uses those and not the means.
    double before = survey.fishable(last);
    List<OptionProjection.Year> years = new ArrayList<>();
    for (CatchRatioTarget target : targets) {
      int year = survey.timing().yearAfter(last + years.size());
      DoubleFunction<OptionProjection.Year> fished =
          fishing(year, now, before, recruits.applyAsDouble(last + years.size() + 1));
      double highest = Math.max(now.highestRatio(), regressions.observed().getMax());
      OptionalDouble ratio = ratio(target, fished, highest);
      if (ratio.isEmpty() || ratio.getAsDouble() > highest) {
        boolean tooHigh = ratio.isPresent() || target.kind() == CatchRatioTarget.Kind.CATCH;
        return new OptionProjection(
            List.copyOf(years),
            Optional.of(
                new OptionProjection.Miss(
                    year, tooHigh ? Optional.of(fished.apply(highest)) : Optional.empty())));
      }
      OptionProjection.Year done = fished.apply(ratio.getAsDouble());
      years.add(done);
      now = done.after();
      before = now.fishable();
    }
    return new OptionProjection(List.copyOf(years), Optional.empty());
  }

  private static DoubleFunction<OptionProjection.Year> fishing(
      int year, ProjectedSurveyIndex now, double before, double recruits) {
    return ratio -> {
      ProjectedSurveyIndex after = now.next(ratio, recruits);
      return new OptionProjection.Year(year, ratio, (before + after.fishable()) / 2, after);
    };
  }

  private OptionalDouble ratio(
      CatchRatioTarget target, DoubleFunction<OptionProjection.Year> fished, double highest) {
    return switch (target.kind()) {
      case RATIO -> OptionalDouble.of(target.value());
      case CATCH ->
          target.value() == 0
              ? OptionalDouble.of(0)
              : RootFinder.firstFall(
                  ratio -> target.value() - fished.apply(ratio).caught(), highest);
      case LAST_RATIO -> OptionalDouble.of(regressions.lastRatio());
      case RATIO_01 -> points.tenth();
      case RATIO_MAX -> points.maximum();
    };
  }
}
