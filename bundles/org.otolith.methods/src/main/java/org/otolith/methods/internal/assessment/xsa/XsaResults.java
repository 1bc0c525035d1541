package org.otolith.methods.internal.assessment.xsa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.vpa.PopeLimit;
import org.otolith.core.xsa.Catchability;
import org.otolith.core.xsa.Convergence;
import org.otolith.core.xsa.Residual;
import org.otolith.core.xsa.SurvivorEstimate;
import org.otolith.core.xsa.XsaFit;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;

/** The diagnostics that an XSA adds to the results of any fit. */
final class XsaResults {
  private static final ColumnSpec FLEET = ColumnSpec.key(Column.FLEET);

  /** Survivors that still move by this share in one iteration may be far from their end. */
  private static final double STILL_MOVING = 1e-4;

  static final Declarations DECLARED = new Declarations();

  private static final TableSpec SURVIVORS =
      DECLARED.table(
          "survivors",
          "Survivors",
          "Numbers on 1 January after the last catch. The last age holds those of the oldest true"
              + " age alone.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS));
  private static final TableSpec ESTIMATES =
      DECLARED.table(
          "survivor_estimates",
          "Survivor estimates by fleet",
          "What each fleet or shrinkage mean makes of those survivors, its share of the weight, and"
              + " the observations behind it.",
          FLEET,
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS),
          ColumnSpec.value("weight"),
          ColumnSpec.value("observations"));
  private static final TableSpec CATCHABILITY =
      DECLARED.table(
          "catchability",
          "Catchability",
          "q is index per thousand fish. Under the power model, ln N = intercept + slope ln(index)."
              + " se is that of the log residuals.",
          FLEET,
          ColumnSpec.AGE,
          ColumnSpec.value("q"),
          ColumnSpec.value("intercept"),
          ColumnSpec.value("slope"),
          ColumnSpec.value("se"),
          ColumnSpec.value("years"));
  private static final TableSpec RESIDUALS =
      DECLARED.table(
          "residuals",
          "Residuals",
          "ln(fleet's estimate / N), times the slope under the power model.",
          FLEET,
          ColumnSpec.YEAR,
          ColumnSpec.AGE,
          ColumnSpec.value("residual"));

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

  static Result of(RepeatableAgeFit product, XsaFit fit, Settings settings) {
    Result.Builder result = AgeFitResults.of(product);
    convergence(fit.convergence(), settings, result);
    CoreProblemLocator.add(fit.cautions(), result);
    if (settings.get(XsaMethod.EQUATION) == CatchEquation.POPE) {
      PopeLimit.check(fit.population(), Set.of())
          .ifPresent(caution -> result.remark(caution.message() + "."));
    }
    residuals(fit.residuals(), result.table(survivors(fit.survivors())));
    // One order, so that a fleet has one colour in both figures.
    List<String> fleets =
        fit.catchabilities().stream().map(Catchability::fleet).distinct().toList();
    estimates(byFleet(fleets, fit.survivorEstimates(), SurvivorEstimate::source), result);
    catchabilities(fleets, fit.catchabilities(), result);
    IndexCohortConsistency.add(product.assessment().data().indices(), result);
    return result.build();
  }

  private static void convergence(
      Convergence convergence, Settings settings, Result.Builder result) {
    String iterations = Wording.count(convergence.iterations(), "iteration");
    String change =
        "survivors still change by up to "
            + NumberText.rounded(100 * convergence.change(), 2)
            + "% in each";
    result.value(CONVERGED, convergence.converged()).value(ITERATIONS, convergence.iterations());
    if (!convergence.converged()) {
      String remedy =
          settings.isWritten(XsaMethod.MAX_ITERATIONS)
              ? "raise or remove max_iterations"
              : "shrink F more, or drop fleets that disagree";
      result
          .status("stopped after " + iterations)
          .caveat("did not converge")
          .warn(
              "not-converged",
              step -> step.place(XsaMethod.MAX_ITERATIONS),
              "the fit did not converge in %s: %s, so its results are not final; %s",
              iterations,
              change,
              remedy);
    } else if (settings.get(XsaMethod.TOLERANCE).isPresent()
        && convergence.change() > STILL_MOVING) {
      result
          .status("met the tolerance in " + iterations)
          .warn(
              "stopped-early",
              step -> step.place(XsaMethod.TOLERANCE),
              "the tolerance was met after %s, but %s; remove it to iterate to full convergence",
              iterations,
              change);
    } else {
      result.status("converged in " + iterations);
    }
  }

  private static TableRows survivors(AgeMatrix survivors) {
    TableRows rows = SURVIVORS.rows();
    survivors.ages().stream()
        .forEach(age -> rows.add(age, survivors.at(survivors.years().first(), age)));
    return rows;
  }

  private static void residuals(List<Residual> residuals, Result.Builder result) {
    TableRows rows = RESIDUALS.rows();
    List<PlotPanel> panels = new ArrayList<>();
    byFleet(List.of(), residuals, Residual::fleet)
        .forEach(
            (fleet, own) -> {
              own.sort(Comparator.comparingInt(residual -> residual.cell().year()));
              own.forEach(one -> rows.add(fleet, one.cell().year(), one.cell().age(), one.value()));
              panels.add(
                  ResidualResults.bubbles(
                      fleet,
                      own.stream()
                          .map(
                              one ->
                                  new PlotPoint(one.cell().year(), one.cell().age(), one.value()))
                          .toList()));
            });
    result.table(rows).figure(RESIDUAL_BUBBLES, panels);
  }

  private static void estimates(
      Map<String, List<SurvivorEstimate>> estimates, Result.Builder result) {
    TableRows rows = ESTIMATES.rows();
    List<PlotLayer> layers = new ArrayList<>();
    estimates.forEach(
        (fleet, own) -> {
          own.forEach(
              one -> rows.add(fleet, one.age(), one.survivors(), one.weight(), one.count()));
          layers.add(Mark.BARS.of(fleet, own, one -> one.age(), one -> one.weight()));
        });
    result
        .table(rows)
        .figure(WEIGHTS, Axis.AGE, Axis.fromZero("Share of the weight", Unit.NONE), layers);
  }

  private static void catchabilities(
      List<String> fleets, List<Catchability> catchabilities, Result.Builder result) {
    TableRows rows = CATCHABILITY.rows();
    for (Catchability one : catchabilities) {
      boolean power = one.constant().isEmpty();
      rows.add(
          Cell.of(one.fleet()),
          Cell.of(one.age()),
          Cell.of(one.constant().orElse(Double.NaN)),
          power ? Cell.of(one.intercept()) : Cell.EMPTY,
          power ? Cell.of(one.exponent()) : Cell.EMPTY,
          Cell.of(one.standardError()),
          Cell.of(one.years()));
    }
    List<PlotLayer> layers = new ArrayList<>();
    byFleet(
            fleets,
            catchabilities.stream().filter(one -> one.constant().isPresent()).toList(),
            Catchability::fleet)
        .forEach(
            (fleet, own) -> {
              double highest =
                  own.stream().mapToDouble(one -> one.constant().orElseThrow()).max().orElse(1);
              layers.add(
                  Mark.LINE.of(
                      fleet, own, one -> one.age(), one -> one.constant().orElseThrow() / highest));
            });
    result.table(rows);
    if (layers.stream().anyMatch(layer -> !layer.points().isEmpty())) {
      result.figure(CATCHABILITIES, Axis.AGE, Axis.fromZero("Relative q", Unit.NONE), layers);
    }
  }

  private static <T> Map<String, List<T>> byFleet(
      List<String> first, List<T> all, Function<T, String> fleet) {
    Map<String, List<T>> groups = new LinkedHashMap<>();
    first.forEach(name -> groups.put(name, new ArrayList<>()));
    all.forEach(
        one -> groups.computeIfAbsent(fleet.apply(one), name -> new ArrayList<>()).add(one));
    return groups;
  }
}
