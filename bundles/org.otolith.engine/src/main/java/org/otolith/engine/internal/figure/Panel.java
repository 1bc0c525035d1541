package org.otolith.engine.internal.figure;

import java.util.List;

/** One pair of axes, and what is drawn on them. The title may be empty. */
public record Panel(String title, Axis x, Axis y, List<Layer> layers) {
  public static Panel of(String title, Axis x, Axis y, Layer... layers) {
    return new Panel(title, x, y, List.of(layers));
  }
}
