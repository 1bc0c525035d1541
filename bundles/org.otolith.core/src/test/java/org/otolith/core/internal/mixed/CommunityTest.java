package org.otolith.core.internal.mixed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.solve.Peaks;
import org.otolith.core.internal.surplus.SurplusCurve;

class CommunityTest {
  @Test
  void noPointOfASectorYieldsMoreThanItsMaximum() {
    Random random = new Random(1976);
    for (int trial = 0; trial < 300; trial++) {
      Both interaction = Both.of(any -> 3 * random.nextDouble() - 1.5);
      if (interaction.first() * interaction.second() > 0.95) {
        continue;
      }
      Community stocks =
          new Community(
              new SurplusCurve(0.1 + random.nextDouble(), 100 + 900 * random.nextDouble(), 2),
              new SurplusCurve(0.1 + random.nextDouble(), 100 + 900 * random.nextDouble(), 2),
              interaction);
      Sector sector =
          trial % 2 == 0 ? Sector.WHOLE : new Sector(Both.of(any -> 2 * random.nextDouble()));
      double searched = 0;
      for (double first : Peaks.grid(0, stocks.ceiling(0), 60)) {
        for (double second : Peaks.grid(0, stocks.ceiling(1), 60)) {
          searched = Math.max(searched, stocks.at(sector.f(new Both(first, second))).total());
        }
      }
      Steady best = stocks.best(sector);
      assertThat(best.total()).isGreaterThanOrEqualTo(searched * (1 - 1e-9));
      assertThat(sector.directed(best.f())).isPresent();
    }
  }
}
