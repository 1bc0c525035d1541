package org.otolith.core.internal.advice.surveyprojection;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.stock.Span;

/**
 * Ways to fish, each with a target for every year after the last survey.
 *
 * @param targets those of each option, by its name
 * @param interim how many of those years have a known catch
 * @param recruits the index at the first age, by year of survey
 */
public record SurveyCatchOptions(
    Map<String, List<CatchRatioTarget>> targets, int interim, Map<Integer, Double> recruits) {
  /** An analysis, with the outlook of each option in order. */
  public record Outcome(SurveyProjectionAnalysis analysis, List<OptionProjection> outlooks) {}

  /** Returns the names of the options, in order. */
  public List<String> names() {
    return List.copyOf(targets.keySet());
  }

  /** Returns the years of the catch that are projected from a survey. There must be an option. */
  public Span years(SurveyIndexAtAge survey) {
    int first = survey.timing().yearAfter(survey.years().last());
    return new Span(first, first + targets.values().iterator().next().size() - 1);
  }

  /** Projects each option, with the recruits multiplied by a factor. */
  public Outcome project(SurveyProjectionAnalysis analysis, double recruitEffect) {
    IntToDoubleFunction scaled = year -> recruitEffect * Objects.requireNonNull(recruits.get(year));
    return new Outcome(
        analysis,
        targets.values().stream().map(option -> analysis.project(option, scaled)).toList());
  }
}
