package org.otolith.api.figure;

/**
 * A point belongs to one layer of a panel.
 *
 * @param y the height, or NaN for a gap in a line
 * @param size what a bubble's area stands for, or the upper limit of a band
 */
public record PlotPoint(double x, double y, double size) {
  /** Makes a point without a size. */
  public PlotPoint(double x, double y) {
    this(x, y, 0);
  }
}
