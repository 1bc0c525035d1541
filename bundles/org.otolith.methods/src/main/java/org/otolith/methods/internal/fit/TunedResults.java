package org.otolith.methods.internal.fit;

import java.util.Optional;
import org.otolith.core.internal.calibration.Tuned;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;

/** What a VPA that is tuned by iteration adds to the results of any fit. */
public final class TunedResults {
  private static final TableSpec CATCHABILITY =
      TableSpec.of(
          "catchability",
          "Catchability",
          "q is index per thousand fish, and se the relative error of one observation.",
          ColumnSpec.key(Column.FLEET),
          ColumnSpec.AGE,
          ColumnSpec.value("q"),
          ColumnSpec.value("se"),
          ColumnSpec.value("observations"));
  private static final ValueSpec CONVERGED =
      ValueSpec.flag("converged", "Whether the tuning settled.");
  private static final ValueSpec ITERATIONS =
      ValueSpec.number("iterations", Unit.NONE, "The iterations that it made.");

  private TunedResults() {}

  public static Declaration.Builder declare(Declaration.Builder declaration) {
    return Residuals.declare(declaration.tables(CATCHABILITY).values(CONVERGED, ITERATIONS));
  }

  public static void add(AgeStructuredFit fit, Tuned tuned, Result.Builder result) {
    String iterations = Wording.count(tuned.iterations(), "iteration");
    Optional<String> fault = tuned.estimate().fault();
    result
        .value(CONVERGED, fault.isEmpty())
        .value(ITERATIONS, tuned.iterations())
        .status((fault.isEmpty() ? "converged in " : "stopped after ") + iterations);
    fault.ifPresent(
        words ->
            result
                .caveat(words)
                .warn(
                    "not-converged",
                    Settings::place,
                    "the tuning %s in %s, so its results are not final; drop series that disagree,"
                        + " or choose other years",
                    words,
                    iterations));
    if (!tuned.lines().isEmpty()) {
      Rows rows = CATCHABILITY.rows();
      tuned
          .lines()
          .forEach(
              line ->
                  rows.add(
                      Cell.of(line.fleet()),
                      Cell.of(line.age()),
                      Cell.of(line.q()),
                      Cell.of(line.se()),
                      Cell.of(line.years())));
      result.table(rows);
    }
    Messages.add(tuned.cautions(), result);
    Residuals.add(fit, result);
  }
}
