package org.otolith.report.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.result.KeyFigure;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;

class DisplayTest {
  @ParameterizedTest
  @CsvSource({
    "755547.3, T, 756 kt",
    "4033.7, T, 4034 t",
    "1659109.6, THOUSANDS, 1659 million",
    "2771.4, THOUSANDS, 2.77 million",
    "0.21233, NONE, 0.212"
  })
  void aHeadlineTakesAHandyUnit(double number, Unit unit, String text) {
    assertThat(Headlines.amount(new KeyFigure("", number, unit))).isEqualTo(text);
  }

  @Test
  void yearsAreNotGroupedAndSmallNumbersAreNotZero() {
    Rows rows = TableSpec.atAge("n", "Numbers", "", Unit.THOUSANDS).rows();
    double[] numbers = {12345.6, 800, 0.2, 0, Double.NaN};
    IntStream.range(0, numbers.length)
        .forEach(age -> rows.add(Cell.of(1985), Cell.of(age), Cell.of(numbers[age])));
    assertThat(ShownTable.of(rows.build()).rows().get(0))
        .extracting(ShownTable.Entry::text)
        .containsExactly("1985", "12\u202f346", "800", "<1", "0", "");
  }
}
