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
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Figure;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

class FigureExporterTest {
  private static final Figure FIGURE =
      new Figure(
          FigureSpec.of("ssb", "SSB", ""),
          List.of(
              PlotPanel.of(
                  "",
                  Axis.YEAR,
                  Axis.fromZero("SSB", Unit.T),
                  Mark.BARS.over("", new Span(1985, 1990), year -> 50_000))));

  @TempDir Path folder;

  @Test
  void anSvgHasItsLabelsAndItsCaveatAsText() throws IOException {
    FigureExporter.write(FIGURE, List.of("did not converge"), folder.resolve("a.svg"), false);
    assertThat(folder.resolve("a.svg"))
        .content()
        .contains(">SSB (kt)<", ">1985<", "NOT FINAL: did not converge");
  }

  @Test
  void aLongCaveatIsBrokenIntoLines() throws IOException {
    List<String> caveats =
        List.of(
            "step 'fit' has survivors that no index measured",
            "step 'spread' lost 50 of 200 replicates");
    FigureExporter.write(FIGURE, caveats, folder.resolve("a.svg"), false);
    assertThat(folder.resolve("a.svg"))
        .content()
        .containsPattern(">NOT FINAL: [^<]{1,60}<")
        .contains("200 replicates<");
  }

  @Test
  void aPngHasItsBarsInTheFirstColour() throws IOException {
    FigureExporter.write(FIGURE, List.of(), folder.resolve("a.png"), true);
    BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
    assertThat(
            IntStream.range(0, image.getWidth())
                .filter(x -> image.getRGB(x, image.getHeight() / 2) == 0xFF0072B2)
                .count())
        .isGreaterThan(image.getWidth() / 2);
  }
}
