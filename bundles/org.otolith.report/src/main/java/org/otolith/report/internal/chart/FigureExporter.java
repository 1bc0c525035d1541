package org.otolith.report.internal.chart;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.otolith.api.figure.Figure;

/** Saves a figure as the report has it. */
public final class FigureExporter {
  /** This resolution is enough for print at the width of a column. */
  private static final double PIXELS_PER_POINT = 3;

  private FigureExporter() {}

  /** Writes the figure as PNG if that is asked for, and otherwise as SVG. */
  public static void write(Figure figure, List<String> caveats, Path file, boolean png)
      throws IOException {
    if (png) {
      try (OutputStream out = Files.newOutputStream(file)) {
        ImageIO.write(FigureLayout.forPage(figure, caveats).image(PIXELS_PER_POINT), "png", out);
      }
    } else {
      Files.writeString(file, SvgRenderer.of(figure, caveats, figure.spec().name()));
    }
  }
}
