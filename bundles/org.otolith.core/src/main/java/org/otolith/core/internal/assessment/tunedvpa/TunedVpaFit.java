package org.otolith.core.internal.assessment.tunedvpa;

import java.util.List;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Caution;

/** The outcome of a VPA that is tuned by iteration, with one row for each series that tuned it. */
public record TunedVpaFit(
    PopulationEstimate estimate, int iterations, List<Line> lines, List<Caution> cautions) {
  /** Iterations end when nothing that they tune changes by more than this share. */
  static final double SETTLED = 1e-11;

  static final int MOST_ITERATIONS = 5000;

  /** This floor keeps an inverse variance finite where a series fits exactly. */
  static final double LEAST_SE = 1e-6;

  /** One fleet at one age: its catchability, and the standard error of its log residuals. */
  public record Line(String fleet, int age, double q, double se, int years) {}

  /** Returns this F, or fails if it shows that the iteration is diverging. */
  static double boundedF(double f) {
    if (!(1e-9 < f && f < 50)) {
      throw new AssessmentException(
          "no-estimate",
          "the tuning drives the last year's F "
              + (f < 1 ? "to 0" : "past 50")
              + "; check that the series tracks this stock, or choose other years or ages");
    }
    return f;
  }
}
