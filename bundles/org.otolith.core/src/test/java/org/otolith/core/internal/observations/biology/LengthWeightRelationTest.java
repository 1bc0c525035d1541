package org.otolith.core.internal.observations.biology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.statistics.WeightedPoint;

class LengthWeightRelationTest {
  /** A fish of 10 cm weighs 10 g, and one of 100 cm weighs 10 kg. */
  private static final LengthWeightRelation CUBIC = new LengthWeightRelation(-2, 3, 1);

  @Test
  void fishOnACubeGiveItBack() {
    List<WeightedPoint> fish =
        List.of(
            new WeightedPoint(10, 0.01), new WeightedPoint(20, 0.08), new WeightedPoint(100, 10));
    LengthWeightRelation fitted =
        LengthWeightRelation.of(LengthWeightRelation.fit(fish).orElseThrow(), false);
    assertThat(fitted.a()).isCloseTo(0.01, within(1e-12));
    assertThat(fitted.b()).isCloseTo(3, within(1e-10));
    assertThat(fitted.condition(50)).isCloseTo(1, within(1e-10));
  }

  @Test
  void pooledRelationsGiveTheGeometricMeanWeight() {
    LengthWeightRelation square = new LengthWeightRelation(-2, 2, 1);
    assertThat(LengthWeightRelation.pooled(List.of(CUBIC, square)).kg(100))
        .isCloseTo(Math.sqrt(10 * 0.1), within(1e-12));
  }

  @Test
  void aWeightWithAMisplacedDecimalMarkIsAnOutlier() {
    List<WeightedPoint> fish =
        List.of(
            new WeightedPoint(10, 0.011), new WeightedPoint(20, 0.8), new WeightedPoint(100, 9));
    assertThat(CUBIC.outliers(fish)).containsExactly(1);
  }
}
