package org.otolith.methods.internal.perrecruit;

import java.util.Optional;
import org.otolith.core.internal.perrecruit.PerRecruit;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;

/**
 * A model of one recruit's life, as other steps take it.
 *
 * @param lacksSsb why it has no spawners
 */
public record Cohort(PerRecruit model, Axis fAxis, Optional<String> lacksSsb) implements Product {
  public static final Kind<Cohort> KIND = new Kind<>("a per_recruit step", Cohort.class);

  /** Its schedule, for work that goes year by year. */
  public Schedule byYear(String work, Place namedAt) {
    if (model instanceof Schedule schedule && schedule.steps() == 1) {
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
