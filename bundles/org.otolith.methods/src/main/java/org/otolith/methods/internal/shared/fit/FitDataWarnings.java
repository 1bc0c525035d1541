package org.otolith.methods.internal.shared.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.assessment.fit.IndexCoverage;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;

/** Warns where the arithmetic of a fit is right, but its data cannot carry the answer. */
public final class FitDataWarnings {
  /** A year whose catch is below this share of the median year's counts as closed. */
  private static final double CLOSED = 0.05;

  private FitDataWarnings() {}

  /** Warns if no index reaches the last year, and marks a fit whose survivors no index has seen. */
  public static void ofIndices(RepeatableAgeFit fit, Result.Builder result) {
    Optional<IndexCoverage> found = IndexCoverage.of(fit.assessment());
    if (found.isEmpty()) {
      return;
    }
    IndexCoverage coverage = found.get();
    if (coverage.endsEarly()) {
      indicesEndEarly(coverage.lastIndexYear(), coverage.lastYear(), result);
    }
    if (coverage.survivorsAreAssumed()) {
      result.caveat("has survivors that no index measured");
      result.warn(
          "survivors-not-measured",
          Settings::place,
          "no index has measured %s of the %s cohorts of %s, so their numbers rest on shrinkage or"
              + " other assumptions alone, and the results are not final; add an index of the"
              + " recent years",
          coverage.unseenCohorts(),
          coverage.cohorts(),
          coverage.lastYear());
    }
  }

  public static void indicesEndEarly(int lastIndexYear, int lastYear, Result.Builder result) {
    result.warn(
        "indices-end-early",
        Settings::place,
        "the catch runs to %s, but no index is fitted after %s, so nothing checks the latest"
            + " estimates; add the recent surveys, or end the catch in %s",
        lastYear,
        lastIndexYear,
        lastIndexYear);
  }

  /** Marks a VPA that had to start cohorts from their catches before a closure of the fishery. */
  public static void ofClosure(Stock stock, List<Caution> cautions, Result.Builder result) {
    List<Integer> moved =
        cautions.stream()
            .filter(caution -> caution.code().equals("start-moved"))
            .flatMap(caution -> caution.cell().stream())
            .map(YearAge::year)
            .distinct()
            .toList();
    if (stock.isSingleCohort() || moved.size() < 2) {
      return;
    }
    IntToDoubleFunction caught = year -> AgeMatrices.total(stock.catchNumbers(), year);
    double usual =
        StatUtils.percentile(
            stock.years().stream().mapToDouble(caught).filter(fish -> fish > 0).toArray(), 50);
    List<Integer> closed =
        moved.stream().filter(year -> caught.applyAsDouble(year) < CLOSED * usual).toList();
    if (closed.size() > 1) {
      result.caveat("is biased by a closure of the fishery");
      result.warn(
          "closure-bias",
          Settings::place,
          "the fishery was closed in %s, so cohorts are rebuilt from an F that does not belong to"
              + " their last catch; that biases numbers and SSB before, in and after the closure,"
              + " and the results are not final; use catch_at_age, which needs no catch at the"
              + " oldest age",
          Wording.runs(Column.YEAR, closed));
    }
  }
}
