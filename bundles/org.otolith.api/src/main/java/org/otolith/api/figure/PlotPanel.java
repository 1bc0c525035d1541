package org.otolith.api.figure;

import java.util.List;

/** A panel is one pair of axes with the layers that are drawn on them. Its title may be empty. */
public record PlotPanel(String title, Axis x, Axis y, List<PlotLayer> layers) {
  /** Makes a panel of these layers, which are drawn in the order given. */
  public static PlotPanel of(String title, Axis x, Axis y, PlotLayer... layers) {
    return new PlotPanel(title, x, y, List.of(layers));
  }
}
