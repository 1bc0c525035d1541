package org.otolith.methods.internal.shared.yield;

import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;

/**
 * A model of one recruit's life, as other steps take it.
 *
 * @param lacksSsb why it has no spawners
 */
public record PerRecruitProduct(PerRecruitOutcome model, Axis fAxis, Optional<String> lacksSsb)
    implements Product {
  public static final ProductKind<PerRecruitProduct> KIND =
      new ProductKind<>("a per_recruit step", PerRecruitProduct.class);

  /** Returns why there is no mean biomass, if there is a reason. */
  public Optional<String> lacksBiomass() {
    return Double.isNaN(model.biomass(0))
        ? Optional.of("an age has no catch_weight")
        : Optional.empty();
  }

  /** Returns the schedule for work that goes year by year, and fails if the ages are not whole. */
  public ThompsonBellYield byYear(String work, Place namedAt) {
    if (model instanceof ThompsonBellYield schedule && schedule.steps() == 1) {
      return schedule;
    }
    throw new ProblemException(
        "wrong-shape",
        namedAt,
        "%s needs weights at whole ages; take a per_recruit step without a model, seasons or"
            + " fractional ages",
        work);
  }
}
