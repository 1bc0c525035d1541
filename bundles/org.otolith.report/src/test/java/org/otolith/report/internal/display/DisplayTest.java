package org.otolith.report.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.result.HeadlineNumber;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;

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
    assertThat(HeadlineText.amount(new HeadlineNumber("", number, unit))).isEqualTo(text);
  }

  @Test
  void yearsAreNotGroupedAndSmallNumbersAreNotZero() {
    TableRows rows = TableSpec.atAge("n", "Numbers", "", Unit.THOUSANDS).rows();
    double[] numbers = {12345.6, 800, 0.2, 0, Double.NaN};
    IntStream.range(0, numbers.length)
        .forEach(age -> rows.add(Cell.of(1985), Cell.of(age), Cell.of(numbers[age])));
    assertThat(RoundedTable.of(rows.build()).rows().get(0))
        .extracting(RoundedTable.Entry::text)
        .containsExactly("1985", "12\u202f346", "800", "<1", "0", "");
  }
}
