package org.otolith.methods.internal.vpa;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.otolith.core.internal.calibration.Untuned;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.vpa.VpaFit;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.FitResults;
import org.otolith.methods.internal.fit.TunedResults;
import org.otolith.methods.internal.index.Consistency;
import org.otolith.methods.internal.stock.StockData;

/** How a VPA's last year is found: as assumed, or by one of two iterations. */
interface Tuning {
  Setting<Optional<Settings>> SETTING =
      Setting.optional(
          "tuning",
          Types.call(RivardTuning.CALL).or(Types.call(LaurecShepherdTuning.CALL)),
          "Finds the last year's F from effort or indices. oldest_f is then, unless written, the"
              + " mean of the three ages below.");

  /** A VPA and what its tuning adds to the results. */
  record Outcome(
      VpaFit vpa, Estimate estimate, BiConsumer<AgeStructuredFit, Result.Builder> report) {}

  Observations data();

  Untuned starts(Observations data, Settings step, Problems problems);

  Outcome run(Observations data, Untuned starts, Search search);

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return Consistency.declare(
        TunedResults.declare(
            LaurecShepherdTuning.declare(RivardTuning.declare(declaration.settings(SETTING)))));
  }

  static Tuning of(Settings step, StockData stock, Problems problems) {
    return step.get(SETTING)
        .map(
            call -> {
              FitResults.stock(step, 2, problems);
              return call.signature().name().equals(RivardTuning.CALL.name())
                  ? RivardTuning.of(call, stock, problems)
                  : LaurecShepherdTuning.of(call, stock, problems);
            })
        .orElseGet(() -> new Assumed(new Observations(stock.stock(), List.of())));
  }

  /** No tuning. */
  record Assumed(Observations data) implements Tuning {
    @Override
    public Untuned starts(Observations other, Settings step, Problems problems) {
      return new Starts(other.stock(), step, Set.of(), Optional.empty(), problems).posed();
    }

    @Override
    public Outcome run(Observations other, Untuned starts, Search search) {
      VpaFit vpa = starts.fit(other.stock());
      return new Outcome(
          vpa,
          Estimate.assumed(vpa.population()),
          (fit, result) ->
              result.remark("The latest years mostly reflect the assumed starting values."));
    }
  }
}
