package org.otolith.core.internal.advice.surveyprojection;

import java.util.List;
import java.util.Optional;

/**
 * The projected years of one option. They stop before the first year whose target cannot be met.
 *
 * @param miss that year, if there is one
 */
public record OptionProjection(List<Year> years, Optional<Miss> miss) {
  /**
   * One year's fishing.
   *
   * @param index the mean fishable biomass of the surveys before and after
   */
  public record Year(int year, double ratio, double index, ProjectedSurveyIndex after) {
    public double caught() {
      return ratio * index;
    }
  }

  /**
   * A target that cannot be met.
   *
   * @param most the year at the highest ratio; empty if the target is a reference point that does
   *     not exist
   */
  public record Miss(int year, Optional<Year> most) {}

  /**
   * Returns the fishable biomass of the last survey or of a later one, or NaN if that is not
   * reached.
   */
  public double fishable(SurveyIndexAtAge survey, int surveyYear) {
    if (surveyYear == survey.years().last()) {
      return survey.fishable(surveyYear);
    }
    return in(survey.timing().yearAfter(surveyYear - 1))
        .map(year -> year.after.fishable())
        .orElse(Double.NaN);
  }

  public Optional<Year> in(int year) {
    return years.stream().filter(projected -> projected.year() == year).findFirst();
  }
}
