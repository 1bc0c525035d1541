package org.otolith.methods.internal.assessment.xsa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.IndexCoverage;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.xsa.Catchability;
import org.otolith.core.xsa.Convergence;
import org.otolith.core.xsa.Residual;
import org.otolith.core.xsa.SurvivorEstimate;
import org.otolith.core.xsa.XsaFit;
import org.otolith.methods.internal.shared.fit.FitDataWarnings;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.vpa.PopeLimitWarnings;

/** The diagnostics that an XSA adds to the results of any fit. */
final class XsaResults {
  /** Survivors that still move by this share in one iteration may be far from their end. */
  private static final double STILL_MOVING = 1e-4;

  /** Above this share of the weight, the survivors are little more than the shrinkage means. */
  private static final double MOST_SHRINKAGE = 0.9;

  static final Declarations DECLARED = new Declarations();
  private static final TableSpec SURVIVORS =
      DECLARED.table(
          "survivors",
          "Survivors",
          "Numbers on 1 January after the last catch. The last age holds those of the oldest true"
              + " age alone.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS));
  private static final TableOf<SurvivorEstimate> ESTIMATES =
      DECLARED.table(
          "survivor_estimates",
          "Survivor estimates by fleet",
          "What each fleet or shrinkage mean makes of those survivors, its share of the weight, and"
              + " the observations behind it.",
          ColumnOf.nameKey("fleet", SurvivorEstimate::source),
          ColumnOf.key("age", SurvivorEstimate::age),
          ColumnOf.value("survivors", Unit.THOUSANDS, SurvivorEstimate::survivors),
          ColumnOf.value("weight", SurvivorEstimate::weight),
          ColumnOf.value("observations", SurvivorEstimate::count));
  private static final TableOf<Catchability> CATCHABILITY =
      DECLARED.table(
          "catchability",
          "Catchability",
          "q is index per thousand fish. Under the power model, ln N = intercept + slope ln(index)."
              + " se is that of the log residuals.",
          ColumnOf.nameKey("fleet", Catchability::fleet),
          ColumnOf.key("age", Catchability::age),
          ColumnOf.value("q", XsaResults::q),
          ColumnOf.value("intercept", row -> isPower(row) ? row.intercept() : Double.NaN),
          ColumnOf.value("slope", row -> isPower(row) ? row.exponent() : Double.NaN),
          ColumnOf.value("se", Catchability::standardError),
          ColumnOf.value("years", Catchability::years));
  private static final TableOf<Residual> RESIDUALS =
      DECLARED.table(
          "residuals",
          "Residuals",
          "ln(fleet's estimate / N), times the slope under the power model.",
          ColumnOf.nameKey("fleet", Residual::fleet),
          ColumnOf.key("year", row -> row.cell().year()),
          ColumnOf.key("age", row -> row.cell().age()),
          ColumnOf.value("residual", Residual::value));
  private static final ValueSpec CONVERGED =
      DECLARED.flagValue("converged", "Whether the stopping rule was met.");
  private static final ValueSpec ITERATIONS = DECLARED.value("iterations", "The iterations made.");
  private static final FigureSpec RESIDUAL_BUBBLES =
      DECLARED.figure(
          "residuals",
          "Log catchability residuals",
          "Filled where the index is above the fit, and open where it is below. Look for runs of"
              + " one sign along a year, an age or a cohort.");
  private static final FigureSpec WEIGHTS =
      DECLARED.figure(
          "survivor_weights",
          "Weights of the survivor estimates",
          "Each fleet's and shrinkage mean's share, by the age on 1 January after the last catch.");
  private static final FigureSpec CATCHABILITIES =
      DECLARED.figure(
          "catchability",
          "Catchability at age",
          "Relative to each fleet's highest. Ages under the power model are left out.");

  private XsaResults() {}

  static Result of(RepeatableAgeFit fit, XsaFit xsa, Settings settings) {
    Result.Builder result = AgeFitResults.of(fit);
    FitDataWarnings.ofIndices(fit, result);
    if (IndexCoverage.of(fit.assessment()).filter(IndexCoverage::survivorsAreAssumed).isEmpty()) {
      warnOfShrinkage(xsa.survivorEstimates(), result);
    }
    convergence(xsa.convergence(), settings, result);
    CoreProblemLocator.add(xsa.cautions(), result);
    if (settings.get(XsaMethod.EQUATION) == CatchEquation.POPE) {
      PopeLimitWarnings.remark(xsa.population(), result);
    }
    TableRows survivors = SURVIVORS.rows();
    for (int age : xsa.survivors().ages()) {
      survivors.add(age, xsa.survivors().at(xsa.survivors().years().first(), age));
    }
    residuals(xsa.residuals(), result.table(survivors));
    // The fleets come in one order, so that each has the same colour in both figures.
    List<String> fleets =
        xsa.catchabilities().stream().map(Catchability::fleet).distinct().toList();
    estimates(fleets, xsa.survivorEstimates(), result);
    catchabilities(fleets, xsa.catchabilities(), result);
    IndexCohortConsistency.add(fit.assessment().data().indices(), result);
    return result.build();
  }

  private static void warnOfShrinkage(List<SurvivorEstimate> estimates, Result.Builder result) {
    Set<String> shrinkage = Set.of(SurvivorEstimate.F_SHRINKAGE, SurvivorEstimate.P_SHRINKAGE);
    double share =
        estimates.stream()
                .filter(estimate -> shrinkage.contains(estimate.source()))
                .mapToDouble(SurvivorEstimate::weight)
                .sum()
            / estimates.stream().mapToDouble(SurvivorEstimate::weight).sum();
    if (share > MOST_SHRINKAGE) {
      result.caveat("has survivors that rest on shrinkage");
      result.warn(
          "survivors-not-measured",
          Settings::place,
          "shrinkage has %s%% of the weight in the survivors, so the indices hardly count, and the"
              + " results are not final; raise f_shrink_se, or add an index that tracks the"
              + " cohorts",
          NumberText.rounded(100 * share, 3));
    }
  }

  private static void convergence(
      Convergence convergence, Settings settings, Result.Builder result) {
    String iterations = Wording.count(convergence.iterations(), "iteration");
    String percent = NumberText.rounded(100 * convergence.change(), 2);
    String change = "survivors still change by up to " + percent + "% in each";
    result.value(CONVERGED, convergence.converged()).value(ITERATIONS, convergence.iterations());
    if (!convergence.converged()) {
      String remedy =
          settings.isWritten(XsaMethod.MAX_ITERATIONS)
              ? "raise or remove max_iterations"
              : "shrink F more, or drop fleets that disagree";
      result.status("stopped after " + iterations).caveat("did not converge");
      result.warn(
          "not-converged",
          step -> step.place(XsaMethod.MAX_ITERATIONS),
          "the fit did not converge in %s: %s, so its results are not final; %s",
          iterations,
          change,
          remedy);
    } else if (settings.get(XsaMethod.TOLERANCE).isPresent()
        && convergence.change() > STILL_MOVING) {
      result.status("met the tolerance in " + iterations);
      result.warn(
          "stopped-early",
          step -> step.place(XsaMethod.TOLERANCE),
          "the tolerance was met after %s, but %s; remove it to iterate to full convergence",
          iterations,
          change);
    } else {
      result.status("converged in " + iterations);
    }
  }

  private static void residuals(List<Residual> residuals, Result.Builder result) {
    List<Residual> rows = new ArrayList<>();
    List<PlotPanel> panels = new ArrayList<>();
    for (String fleet : residuals.stream().map(Residual::fleet).distinct().toList()) {
      List<Residual> ofFleet =
          residuals.stream()
              .filter(residual -> residual.fleet().equals(fleet))
              .sorted(Comparator.comparingInt(residual -> residual.cell().year()))
              .toList();
      rows.addAll(ofFleet);
      panels.add(ResidualResults.bubbles(fleet, ofFleet.stream().map(XsaResults::bubble).toList()));
    }
    result.table(RESIDUALS, rows).figure(RESIDUAL_BUBBLES, panels);
  }

  private static PlotPoint bubble(Residual residual) {
    return new PlotPoint(residual.cell().year(), residual.cell().age(), residual.value());
  }

  private static void estimates(
      List<String> fleets, List<SurvivorEstimate> estimates, Result.Builder result) {
    Set<String> sources = new LinkedHashSet<>(fleets);
    estimates.forEach(estimate -> sources.add(estimate.source()));
    List<SurvivorEstimate> rows = new ArrayList<>();
    List<PlotLayer> layers = new ArrayList<>();
    for (String source : sources) {
      List<SurvivorEstimate> byAge =
          estimates.stream().filter(estimate -> estimate.source().equals(source)).toList();
      rows.addAll(byAge);
      layers.add(Mark.BARS.of(source, byAge, SurvivorEstimate::age, SurvivorEstimate::weight));
    }
    result.table(ESTIMATES, rows);
    result.figure(WEIGHTS, Axis.AGE, Axis.fromZero("Share of the weight", Unit.NONE), layers);
  }

  private static boolean isPower(Catchability series) {
    return series.constant().isEmpty();
  }

  private static double q(Catchability series) {
    return series.constant().orElse(Double.NaN);
  }

  private static void catchabilities(
      List<String> fleets, List<Catchability> rows, Result.Builder result) {
    List<PlotLayer> layers = new ArrayList<>();
    for (String fleet : fleets) {
      List<Catchability> byAge =
          rows.stream().filter(row -> row.fleet().equals(fleet) && !isPower(row)).toList();
      double highest = byAge.stream().mapToDouble(XsaResults::q).max().orElse(1);
      layers.add(Mark.LINE.of(fleet, byAge, Catchability::age, row -> q(row) / highest));
    }
    result.table(CATCHABILITY, rows);
    if (!rows.stream().allMatch(XsaResults::isPower)) {
      result.figure(CATCHABILITIES, Axis.AGE, Axis.fromZero("Relative q", Unit.NONE), layers);
    }
  }
}
