package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.core.internal.assessment.surplusproduction.BiomassTrajectory;
import org.otolith.core.internal.assessment.surplusproduction.ObservationErrorEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.FitDataWarnings;

/** The reasons to doubt a production fit, most of which are Rivard's. */
record ProductionFitWarnings(TableRows rows, Result.Builder result) {
  private static final int FEWEST_YEARS = 15;
  private static final double SIGNIFICANCE = 0.05;

  /** A yearly step multiplies a small departure from K by 1 - r, whatever the shape. */
  private static final double UNSTABLE_R = 2;

  static final TableSpec TABLE =
      TableSpec.of(
          "checks",
          "Acceptance checks",
          "Each that fails is a warning.",
          ColumnSpec.key("check"),
          ColumnSpec.value("outcome"),
          ColumnSpec.value("detail"));

  static void write(SurplusProductionEstimate model, Result.Builder result) {
    ProductionFitWarnings checks = new ProductionFitWarnings(TABLE.rows(), result);
    Span years = model.history().years();
    SurplusProductionCurve curve = model.curve();
    checks.add(
        "years",
        years.size() >= FEWEST_YEARS,
        "there are " + years.size() + " years",
        "a production fit needs about " + FEWEST_YEARS + "; add years, or treat it as rough");
    LeastSquaresMinimum minimum = model.minimum();
    if (minimum.isPrecise()) {
      Map<String, Double> cvs = new TreeMap<>();
      cvs.put("r", minimum.logSe(model.path().growth().r()));
      cvs.put("K", minimum.logSe(model.path().growth().k()));
      cvs.put("q", minimum.logSe(model.q()));
      Map.Entry<String, Double> worst =
          Collections.max(cvs.entrySet(), Map.Entry.comparingByValue());
      if (worst.getValue() >= SurplusProductionFit.USELESS_SE) {
        result.caveat("does not determine " + worst.getKey());
      }
      String cv = NumberText.rounded(worst.getValue(), 2);
      checks.add(
          "coefficients",
          worst.getValue() * minimum.reach() < 1,
          "the least sure of r, K and q is " + worst.getKey() + ", with a CV of " + cv,
          "it is not significant; fix the shape or the start, or add an index with more contrast");
    }
    if (model.dynamics() == BiomassDynamics.YEARLY) {
      if (curve.r() >= UNSTABLE_R && minimum.fault().isEmpty()) {
        result.caveat("has an r at which its model is unstable");
      }
      checks.add(
          "stability",
          curve.r() < UNSTABLE_R,
          "r is " + NumberText.rounded(curve.r(), 3),
          "from 2 up, yearly steps swing of themselves and can follow the noise; use method ="
              + " effort_driven, or add an index with more contrast, or fix r from other"
              + " knowledge");
    }
    double most = years.stream().mapToDouble(model.history()::caught).max().orElseThrow();
    checks.add(
        "msy",
        curve.msy() <= most,
        "MSY is " + NumberText.rounded(curve.msy() / most, 3) + " times the largest catch",
        "it lies beyond the data; do not take it as a target");
    DoubleSummaryStatistics f =
        years.stream().mapToDouble(year -> model.relativeF(year).value()).summaryStatistics();
    String range = NumberText.rounded(f.getMin(), 2) + " to " + NumberText.rounded(f.getMax(), 2);
    checks.add(
        "fmsy",
        f.getMin() <= 1 && f.getMax() >= 1,
        "F has run from " + range + " times FMSY",
        "FMSY lies beyond the data; do not take it as a target");
    model.bySeries().forEach(checks::addRuns);
    int lastFitted =
        model.path().fitted().stream().mapToInt(BiomassTrajectory.Fitted::year).max().orElseThrow();
    if (model.estimator() instanceof ObservationErrorEstimator && lastFitted < years.last()) {
      FitDataWarnings.indicesEndEarly(lastFitted, years.last(), result);
    }
    result.table(checks.rows);
  }

  private void add(String check, boolean passed, String detail, String meaning) {
    rows.add(Cell.of(check), Cell.of(passed ? "passed" : "FAILED"), Cell.of(detail));
    if (!passed) {
      result.warn("doubtful-fit", Settings::place, "%s: %s", detail, meaning);
    }
  }

  private void addRuns(String name, List<BiomassTrajectory.Fitted> series) {
    double chance = SurplusProductionEstimate.chanceOfRuns(series);
    String p = NumberText.rounded(chance, 2);
    add(
        "runs in " + name,
        chance >= SIGNIFICANCE,
        "the residuals of " + name + " have as few runs as chance gives with p = " + p,
        "the model misses something, and its limits are too narrow; look for a change in"
            + " catchability or production");
  }
}
