package org.otolith.methods.internal.shared.fit;

import java.util.Optional;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.assessment.tunedvpa.TunedVpaFit;

/** What a VPA that is tuned by iteration adds to the results of any fit. */
public final class TunedVpaResults {
  public static final Declarations DECLARED = new Declarations();

  private static final TableSpec CATCHABILITY =
      DECLARED.table(
          "catchability",
          "Catchability",
          "q is index per thousand fish, and se the relative error of one observation.",
          ColumnSpec.key(Column.FLEET),
          ColumnSpec.AGE,
          ColumnSpec.value("q"),
          ColumnSpec.value("se"),
          ColumnSpec.value("observations"));
  private static final ValueSpec CONVERGED =
      DECLARED.flagValue("converged", "Whether the tuning settled.");
  private static final ValueSpec ITERATIONS =
      DECLARED.value("iterations", "The iterations that it made.");

  private TunedVpaResults() {}

  public static void add(RepeatableAgeFit fit, TunedVpaFit tuned, Result.Builder result) {
    String iterations = Wording.count(tuned.iterations(), "iteration");
    Optional<String> fault = tuned.estimate().fault();
    result
        .value(CONVERGED, fault.isEmpty())
        .value(ITERATIONS, tuned.iterations())
        .status((fault.isEmpty() ? "converged in " : "stopped after ") + iterations);
    FitDataWarnings.ofIndices(fit, result);
    FitDataWarnings.ofClosure(fit.data().stock(), tuned.cautions(), result);
    if (fault.isPresent()) {
      result.caveat(fault.get());
      result.warn(
          "not-converged",
          Settings::place,
          "the tuning %s in %s, so its results are not final; drop series that disagree, or choose"
              + " other years",
          fault.get(),
          iterations);
    }
    if (!tuned.lines().isEmpty()) {
      TableRows rows = CATCHABILITY.rows();
      tuned
          .lines()
          .forEach(line -> rows.add(line.fleet(), line.age(), line.q(), line.se(), line.years()));
      result.table(rows);
    }
    CoreProblemLocator.add(tuned.cautions(), result);
    ResidualResults.add(fit, result);
  }
}
