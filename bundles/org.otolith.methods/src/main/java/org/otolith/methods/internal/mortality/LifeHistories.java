package org.otolith.methods.internal.mortality;

import java.util.List;
import org.otolith.core.internal.mortality.LifeHistory;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.Result;

/** M from growth, with temperature or maturity. */
final class LifeHistories {
  private static final double COLDEST = 4;
  private static final double WARMEST = 30;

  private LifeHistories() {}

  static Computation pauly(Settings step, Problems problems) {
    if (step.get(Inputs.L_INF).isPresent() == step.get(Inputs.W_INF).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(),
          "pauly needs one asymptotic size; give either l_inf or w_inf");
    }
    double k = step.get(Inputs.K).orElseThrow();
    double temperature = step.get(Inputs.TEMPERATURE).orElseThrow();
    if (temperature < COLDEST || temperature > WARMEST) {
      problems.warn(
          "outside-valid-range",
          step.place(Inputs.TEMPERATURE),
          "Pauly's relation is doubtful outside 4 to 30 degrees Celsius; check the temperature, or"
              + " use another estimator");
    }
    return result(
        step.get(Inputs.L_INF)
            .map(cm -> LifeHistory.paulyFromLength(cm, k, temperature))
            .orElseGet(
                () ->
                    LifeHistory.paulyFromWeight(
                        Unit.KG.convert(step.get(Inputs.W_INF).orElseThrow(), Unit.G),
                        k,
                        temperature)));
  }

  static Computation roff(Settings step, Problems problems) {
    double asymptote = step.get(Inputs.L_INF).orElseThrow();
    double mature = step.get(Inputs.MATURITY_LENGTH).orElseThrow();
    if (mature >= asymptote) {
      problems.error(
          "inconsistent-values",
          step.place(Inputs.MATURITY_LENGTH),
          "the length at maturity must be below l_inf, which is %s cm; correct one",
          Numbers.rounded(asymptote, 4));
    }
    return result(LifeHistory.roff(asymptote, step.get(Inputs.K).orElseThrow(), mature));
  }

  private static Computation result(double m) {
    return progress ->
        Result.builder()
            .table(Rates.rows(Rates.ESTIMATES, List.of(), "m").add(Cell.of(m)))
            .status("from life history")
            .value(Rates.M, m)
            .headline("M", m, Unit.NONE)
            .build();
  }
}
