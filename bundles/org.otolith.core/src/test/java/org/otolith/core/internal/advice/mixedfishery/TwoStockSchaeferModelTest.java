package org.otolith.core.internal.advice.mixedfishery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.optim.MaximumFinder;

class TwoStockSchaeferModelTest {
  @Test
  void noPointOfASectorYieldsMoreThanItsMaximum() {
    Random random = new Random(1976);
    for (int trial = 0; trial < 300; trial++) {
      StockPair interaction = StockPair.of(stock -> 3 * random.nextDouble() - 1.5);
      if (interaction.first() * interaction.second() > 0.95) {
        continue;
      }
      TwoStockSchaeferModel stocks =
          new TwoStockSchaeferModel(
              new SurplusProductionCurve(
                  0.1 + random.nextDouble(), 100 + 900 * random.nextDouble(), 2),
              new SurplusProductionCurve(
                  0.1 + random.nextDouble(), 100 + 900 * random.nextDouble(), 2),
              interaction);
      AttainableFRegion sector =
          trial % 2 == 0
              ? AttainableFRegion.WHOLE
              : new AttainableFRegion(StockPair.of(stock -> 2 * random.nextDouble()));
      double searched = 0;
      for (double first : MaximumFinder.grid(0, stocks.ceiling(0), 60)) {
        for (double second : MaximumFinder.grid(0, stocks.ceiling(1), 60)) {
          searched = Math.max(searched, stocks.at(sector.f(new StockPair(first, second))).total());
        }
      }
      TwoStockEquilibrium best = stocks.best(sector);
      assertThat(best.total()).isGreaterThanOrEqualTo(searched * (1 - 1e-9));
      assertThat(sector.directed(best.f())).isPresent();
    }
  }
}
