package org.otolith.core.xsa;

import java.util.List;
import java.util.function.IntConsumer;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Stock;

/** Extended Survivors Analysis: a VPA whose survivors are estimated from indices at age. */
public final class Xsa {
  private final Stock stock;
  private final List<Fleet> fleets;
  private final XsaSettings settings;

  /**
   * Poses the problem, and computes nothing yet.
   *
   * @throws AssessmentException if the data and settings define no result
   */
  public Xsa(Stock stock, List<Fleet> fleets, XsaSettings settings) {
    if (stock.isSingleCohort() || stock.years().size() < 2 || stock.trueAges().size() < 2) {
      throw new AssessmentException(
          "too-few-years", "XSA needs a catch table of at least two years and two true ages");
    }
    int plateau = settings.plateauWithin(stock.trueAges());
    if (settings.isRecruitAge(plateau)) {
      throw new AssessmentException(
          "conflicting-settings",
          "the catchability plateau (age "
              + plateau
              + ") must be above the ages of the power model");
    }
    if (!new XsaIteration(stock, fleets, settings).isTuned()) {
      throw new AssessmentException(
          "too-few-years",
          "no fleet has an age with two or more years that the taper weighs, within years "
              + stock.years()
              + " and ages "
              + stock.trueAges()
              + "; check the fleets, the taper and the plateau");
    }
    this.stock = stock;
    this.fleets = List.copyOf(fleets);
    this.settings = settings;
  }

  public XsaFit fit() {
    return fit(iteration -> {});
  }

  /**
   * Iterates from survivors equal to the terminal catches.
   *
   * @param beforeIteration is told each iteration's number, and may throw to stop the fit
   * @throws AssessmentException if the iteration reaches no finite result
   */
  public XsaFit fit(IntConsumer beforeIteration) {
    return new XsaIteration(stock, fleets, settings).run(beforeIteration);
  }
}
