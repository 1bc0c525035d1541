package org.otolith.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Figure;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.result.FigureSpec;

class ExportTest {
  private static final Figure FIGURE =
      new Figure(
          FigureSpec.of("ssb", "SSB", ""),
          List.of(
              Panel.of(
                  "",
                  Axis.YEAR,
                  Axis.fromZero("SSB", Unit.T),
                  Layer.over(new Span(1985, 1990), Layer.Mark.BARS, "", year -> 50_000))));

  @TempDir Path folder;

  @Test
  void anSvgHasItsLabelsAndItsCaveatAsText() throws IOException {
    Export.write(FIGURE, List.of("did not converge"), folder.resolve("a.svg"), false);
    assertThat(folder.resolve("a.svg"))
        .content()
        .contains(">SSB (kt)<", ">1985<", "NOT FINAL: did not converge");
  }

  @Test
  void aPngHasItsBarsInTheFirstColour() throws IOException {
    Export.write(FIGURE, List.of(), folder.resolve("a.png"), true);
    BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
    assertThat(
            IntStream.range(0, image.getWidth())
                .filter(x -> image.getRGB(x, image.getHeight() / 2) == 0xFF0072B2)
                .count())
        .isGreaterThan(image.getWidth() / 2);
  }
}
