package org.otolith.methods.internal.observations.mortality;

import java.util.List;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.mortality.LifeHistoryMortality;

/** M from growth, with temperature or maturity. */
final class LifeHistoryEstimates {
  private static final double COLDEST = 4;
  private static final double WARMEST = 30;

  private LifeHistoryEstimates() {}

  static Computation pauly(Settings step, Problems problems) {
    if (step.get(MortalitySettings.L_INF).isPresent()
        == step.get(MortalitySettings.W_INF).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(),
          "pauly needs one asymptotic size; give either l_inf or w_inf");
    }
    double k = step.get(MortalitySettings.K).orElseThrow();
    double temperature = step.get(MortalitySettings.TEMPERATURE).orElseThrow();
    if (temperature < COLDEST || temperature > WARMEST) {
      problems.warn(
          "outside-valid-range",
          step.place(MortalitySettings.TEMPERATURE),
          "Pauly's relation is doubtful outside 4 to 30 degrees Celsius; check the temperature, or"
              + " use another estimator");
    }
    return result(
        step.get(MortalitySettings.L_INF)
            .map(cm -> LifeHistoryMortality.paulyFromLength(cm, k, temperature))
            .orElseGet(
                () ->
                    LifeHistoryMortality.paulyFromWeight(
                        Unit.KG.convert(step.get(MortalitySettings.W_INF).orElseThrow(), Unit.G),
                        k,
                        temperature)));
  }

  static Computation roff(Settings step, Problems problems) {
    double asymptote = step.get(MortalitySettings.L_INF).orElseThrow();
    double mature = step.get(MortalitySettings.MATURITY_LENGTH).orElseThrow();
    if (mature >= asymptote) {
      problems.error(
          "inconsistent-values",
          step.place(MortalitySettings.MATURITY_LENGTH),
          "the length at maturity must be below l_inf, which is %s cm; correct one",
          NumberText.rounded(asymptote, 4));
    }
    return result(
        LifeHistoryMortality.roff(asymptote, step.get(MortalitySettings.K).orElseThrow(), mature));
  }

  private static Computation result(double m) {
    return progress ->
        Result.builder()
            .table(
                MortalityEstimateTable.rows(MortalityEstimateTable.ESTIMATES, List.of(), "m")
                    .add(Cell.of(m)))
            .status("from life history")
            .value(MortalityEstimateTable.M, m)
            .headline("M", m, Unit.NONE)
            .build();
  }
}
