package org.otolith.core.xsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.otolith.core.internal.optim.AndersonAcceleration;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;

/** The working state of one XSA run. */
final class XsaIteration {
  /** A standard error below this means that a series has taken all the weight, and fits itself. */
  private static final double COLLAPSED_SE = 1e-6;

  private final XsaSettings settings;
  private final XsaPopulation cohorts;
  private final List<FleetTuning> tunings = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();
  private final XsaShrinkage shrinkage;
  private final WeightedSurvivorEstimates estimates;

  XsaIteration(Stock stock, List<Fleet> fleets, XsaSettings settings) {
    this.settings = settings;
    cohorts = new XsaPopulation(stock, settings.equation);
    for (Fleet fleet : fleets) {
      tunings.add(new FleetTuning(fleet, cohorts, settings));
      sources.add(fleet.name());
    }
    sources.add(SurvivorEstimate.F_SHRINKAGE);
    sources.add(SurvivorEstimate.P_SHRINKAGE);
    shrinkage = new XsaShrinkage(cohorts, settings);
    estimates = new WeightedSurvivorEstimates(cohorts.count(), sources.size());
  }

  boolean isTuned() {
    return tunings.stream().anyMatch(tuning -> tuning.series.stream().anyMatch(tuning::isUsable));
  }

  XsaFit run(IntConsumer beforeIteration) {
    double[] survivors = new double[cohorts.count()];
    Arrays.setAll(survivors, cohort -> Math.max(1, cohorts.terminalCatch(cohort)));
    StoppingRule rule = new StoppingRule(settings, cohorts);
    boolean plain =
        settings.plainSteps || tunings.stream().anyMatch(FleetTuning::keepsEarlierEstimates);
    AndersonAcceleration anderson = new AndersonAcceleration();
    boolean converged = false;
    int iteration = 0;
    while (!converged && iteration < settings.maxIterations) {
      beforeIteration.accept(++iteration);
      double[] next = step(iteration, survivors);
      converged = rule.isMet(iteration, cohorts.lastYearF(), survivors, next);
      survivors =
          plain || converged || iteration <= FleetTuning.PROPORTIONAL_ITERATIONS
              ? next
              : anderson.next(survivors, next);
    }
    refuseCollapse();
    return new XsaFit(
        cohorts, tunings, estimates, sources, new Convergence(converged, iteration, rule.change()));
  }

  private double[] step(int iteration, double[] survivors) {
    cohorts.backCalculate(survivors);
    estimates.clear();
    for (int fleet = 0; fleet < tunings.size(); fleet++) {
      tunings.get(fleet).calibrate(iteration);
      tunings.get(fleet).addTo(estimates.source(fleet));
    }
    shrinkage.addMeanF(estimates.source(tunings.size()));
    shrinkage.addPopulationMean(estimates.source(tunings.size() + 1));
    double[] next = new double[survivors.length];
    for (int cohort = 0; cohort < next.length; cohort++) {
      next[cohort] = estimates.survivors(cohort);
      if (!Double.isFinite(next[cohort])) {
        YearAge cell = cohorts.terminalCell(cohort);
        throw new AssessmentException(
            "no-estimate",
            "at iteration "
                + iteration
                + " the survivors of "
                + cohorts.stock.describe(cell)
                + " have no finite estimate; raise the least standard error, shrink F more, or take"
                + " an index that does not vary out of the power model");
      }
    }
    return next;
  }

  private void refuseCollapse() {
    for (FleetTuning tuning : tunings) {
      for (TuningSeries series : tuning.series) {
        if (settings.minSe < COLLAPSED_SE
            && tuning.isUsable(series)
            && series.catchability().standardError() < COLLAPSED_SE) {
          throw new AssessmentException(
              "no-estimate",
              "fleet \""
                  + series.fleet.name()
                  + "\" at age "
                  + series.age
                  + " has taken all the weight and fits itself exactly; set the least standard"
                  + " error above 0");
        }
      }
    }
  }
}
