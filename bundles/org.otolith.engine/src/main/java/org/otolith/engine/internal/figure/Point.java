package org.otolith.engine.internal.figure;

/**
 * One point of a layer.
 *
 * @param y NaN for a gap
 * @param size what a bubble's area stands for, or an upper limit
 */
public record Point(double x, double y, double size) {
  public Point(double x, double y) {
    this(x, y, 0);
  }
}
