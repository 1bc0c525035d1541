package org.otolith.methods.internal.shared.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.core.internal.optim.MaximumFinder;

/** The labels of contours. */
class ContourLinesTest {
  /** Text of six letters takes about a tenth of a panel's width, and a sixteenth of its height. */
  @ParameterizedTest
  @CsvSource({"1, 1", "30, 1", "30, -1", "30, 0", "100, 2"})
  void eachLabelIsOnItsLineAndClearOfTheOthers(double narrowness, double tilt) {
    DoubleBinaryOperator height =
        (x, y) ->
            1000
                * Math.exp(
                    -6 * Math.pow(x - 0.5, 2)
                        - 6 * narrowness * Math.pow(y - 0.4 - tilt * (x - 0.5), 2));
    double[] axis = MaximumFinder.grid(0, 1, 201);
    double[][] heights =
        Arrays.stream(axis)
            .mapToObj(x -> Arrays.stream(axis).map(y -> height.applyAsDouble(x, y)).toArray())
            .toArray(double[][]::new);
    List<PlotLayer> labels =
        ContourLines.of(axis, axis, heights, level -> (int) level + " kt").stream()
            .filter(layer -> layer.mark() == Mark.TEXT)
            .toList();
    assertThat(labels)
        .extracting(PlotLayer::label)
        .containsExactly("300 kt", "500 kt", "650 kt", "800 kt", "900 kt", "970 kt");
    for (PlotLayer label : labels) {
      PlotPoint own = label.points().get(0);
      assertThat(
              height.applyAsDouble(own.x(), own.y())
                  / Double.parseDouble(label.label().replace(" kt", "")))
          .isBetween(0.98, 1.02);
      assertThat(labels)
          .filteredOn(
              other ->
                  Math.abs(other.points().get(0).x() - own.x()) < 0.1
                      && Math.abs(other.points().get(0).y() - own.y()) < 0.0625)
          .containsExactly(label);
    }
  }
}
