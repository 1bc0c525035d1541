package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.forecast.StartingPopulation;
import org.otolith.core.stock.Population;
import org.otolith.methods.internal.shared.atage.QuantityAtAge;
import org.otolith.methods.internal.shared.projection.StartingNumbers;

/** Says which settings take the place of something that is uncertain in the fit. */
final class FixedInputRemarks {
  private FixedInputRemarks() {}

  /** Adds the remarks for a forecast that carries on the uncertainty of its fit. */
  static void add(Settings step, ForecastBasis basis, Result.Builder result) {
    for (Setting<? extends Optional<?>> setting :
        List.of(
            QuantityAtAge.SELECTION.setting(),
            ForecastBasis.STATUS_QUO,
            StartingNumbers.PAST_SSB)) {
      if (step.get(setting).isPresent()) {
        result.remark(
            "The step gives "
                + setting.name()
                + ", so the uncertainty of the fit's own is left out of the limits.");
      }
    }
    basis.byAge().ifPresent(aged -> addNumbers(aged, result));
  }

  private static void addNumbers(AgeForecastBasis aged, Result.Builder result) {
    Population fitted =
        aged.fit().orElseThrow().as(AgeStructuredFit.class).orElseThrow().population();
    Map<Integer, Double> survivors = StartingPopulation.afterFit(aged.start.schedule(), fitted);
    List<Integer> scaled = new ArrayList<>();
    List<Integer> fixed = new ArrayList<>();
    survivors.forEach(
        (age, fish) -> {
          if (aged.start.written().getOrDefault(age, 0.0) > 0) {
            (fish > 0 ? scaled : fixed).add(age);
          }
        });
    if (!scaled.isEmpty()) {
      result.remark(
          "The numbers given at "
              + Wording.runs(Column.AGE, scaled)
              + " vary in proportion to the fit's survivors.");
    }
    if (!fixed.isEmpty()) {
      result.remark(
          "The numbers given at "
              + Wording.runs(Column.AGE, fixed)
              + " do not vary, since the fit has no survivors there.");
    }
  }
}
