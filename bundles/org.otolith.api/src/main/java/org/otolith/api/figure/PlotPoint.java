package org.otolith.api.figure;

/**
 * One point of a layer.
 *
 * @param y NaN for a gap
 * @param size what a bubble's area stands for, or an upper limit
 */
public record PlotPoint(double x, double y, double size) {
  public PlotPoint(double x, double y) {
    this(x, y, 0);
  }
}
