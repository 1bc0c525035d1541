package org.otolith.engine.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Unit;

class CheckToleranceTest {
  private static CheckTolerance within(double size, Unit unit) {
    return ValueType.of(CheckTolerance.TYPE)
        .read(
            new LocatedValue(new Value.Quantity(size, unit), Place.startOf(Path.of("spec.assess"))),
            "within");
  }

  @Test
  void aPercentageIsAShareOfTheExpectedValue() {
    CheckTolerance tolerance = within(25, Unit.PERCENT);
    assertThat(tolerance).isEqualTo(within(0.25, Unit.NONE));
    assertThat(tolerance.gap(100, 80, Unit.T)).isEqualTo(0.25);
    assertThat(tolerance.gap(-100, -80, Unit.T)).isEqualTo(0.25);
  }

  @Test
  void onlyZeroIsWithinAShareOfZero() {
    CheckTolerance tolerance = within(0.5, Unit.NONE);
    assertThat(tolerance.gap(0, 0, Unit.NONE)).isZero();
    assertThat(tolerance.gap(1e-300, 0, Unit.NONE)).isInfinite();
  }

  @Test
  void aToleranceWithAUnitMeasuresTheDifferenceInThatUnit() {
    assertThat(within(100, Unit.T).gap(2.5, 2, Unit.KT)).isEqualTo(500);
  }

  @Test
  void aNegativeToleranceIsRefused() {
    assertThatThrownBy(() -> within(-1, Unit.PERCENT))
        .isInstanceOf(ProblemException.class)
        .hasMessageContaining("cannot be negative");
  }
}
