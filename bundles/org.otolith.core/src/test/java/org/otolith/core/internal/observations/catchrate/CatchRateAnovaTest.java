package org.otolith.core.internal.observations.catchrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Two gears have log catch rates of 1 and 2 in the first year, and 3 and 6 in the second. */
class CatchRateAnovaTest {
  private final CatchRateFactor gear =
      new CatchRateFactor("gear", List.of("A", "B"), new int[] {0, 1, 0, 1});
  private final LogbookRecords book =
      new LogbookRecords(
          List.of(
              new CatchRateFactor("year", List.of("2001", "2002"), new int[] {0, 0, 1, 1}), gear),
          DoubleStream.of(1, 2, 3, 6).map(Math::exp).toArray(),
          new double[] {1, 1, 1, 1});
  private final MultiplicativeCatchRateModel model =
      new MultiplicativeCatchRateModel(book, List.of(0), record -> 1, () -> {});

  @Test
  void theSquaresAreThoseOfABalancedTwoWayTable() {
    List<CatchRateAnova.Source> sources = CatchRateAnova.of(model, book);
    assertThat(sources)
        .extracting(CatchRateAnova.Source::name)
        .containsExactly("model", "year", "gear", "residual");
    assertThat(sources.stream().mapToDouble(CatchRateAnova.Source::squares).toArray())
        .containsExactly(new double[] {13, 9, 4, 1}, within(1e-10));
    CatchRateAnova.Source year = sources.get(1);
    assertThat(year.percent()).isCloseTo(100.0 * 9 / 14, within(1e-9));
    // The root of an F with 1 and 1 degrees of freedom is half-Cauchy.
    assertThat(year.p()).isCloseTo(1 - 2 / Math.PI * Math.atan(3), within(1e-9));
  }

  @Test
  void theResidualsAreTheInteractionOfGearAndYear() {
    LogResiduals residuals = new LogResiduals(model, book);
    assertThat(
            residuals.means(gear).stream()
                .flatMap(List::stream)
                .mapToDouble(LogResiduals.Mean::residual)
                .toArray())
        .containsExactly(new double[] {0.5, -0.5, -0.5, 0.5}, within(1e-10));
    assertThat(residuals.sd()).isCloseTo(0.5, within(1e-10));
  }
}
