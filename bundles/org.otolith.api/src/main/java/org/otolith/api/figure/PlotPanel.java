package org.otolith.api.figure;

import java.util.List;

/** One pair of axes, and what is drawn on them. The title may be empty. */
public record PlotPanel(String title, Axis x, Axis y, List<PlotLayer> layers) {
  public static PlotPanel of(String title, Axis x, Axis y, PlotLayer... layers) {
    return new PlotPanel(title, x, y, List.of(layers));
  }
}
