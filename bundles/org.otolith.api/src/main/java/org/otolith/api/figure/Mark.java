package org.otolith.api.figure;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** How a series is drawn. Each constant also makes the layers that are drawn in its way. */
public enum Mark {
  /** A line joins the points. */
  LINE,
  /** Bars are stacked on the bars of earlier layers. */
  BARS,
  /** Open bars show values that were assumed and not estimated. */
  OPEN_BARS,
  /** A faint line shows an earlier run under the present one. */
  EARLIER,
  /** A dot marks each point. */
  POINTS,
  /** A dashed line gives something to measure the other layers by. */
  REFERENCE,
  /** A dashed line shows a reference point. Each label has its own dashes and colour. */
  THRESHOLD,
  /** A thin line joins points of equal height. */
  CONTOUR,
  /** The label itself is written at each point. */
  TEXT,
  /** A background from each point up to its size shows where a stock is within its limits. */
  SAFE_ZONE,
  /** Such a background shows where a stock is outside one of its two limits. */
  DOUBTFUL_ZONE,
  /** Such a background shows where a stock is outside both limits. */
  UNSAFE_ZONE,
  /** A shaded band runs from each point up to its size, as between confidence limits. */
  BAND,
  /** An upright stroke runs from each point up to its size, to give limits to bars and dots. */
  WHISKERS,
  /** A bubble is filled where the size is positive, and open where it is negative. */
  BUBBLES;

  /** Makes a layer of these points. An empty label gives it no entry in the legend. */
  public PlotLayer of(String label, List<PlotPoint> points) {
    return new PlotLayer(this, label, List.copyOf(points), Unit.NONE);
  }

  /** Makes a layer with one point for each object. */
  public <T> PlotLayer of(
      String label, Collection<T> objects, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return between(label, objects, x, y, object -> 0);
  }

  /** Makes a layer of one point. */
  public PlotLayer at(String label, double x, double y) {
    return of(label, List.of(new PlotPoint(x, y)));
  }

  /** Makes a straight line between two points. */
  public PlotLayer segment(String label, double fromX, double fromY, double toX, double toY) {
    return of(label, List.of(new PlotPoint(fromX, fromY), new PlotPoint(toX, toY)));
  }

  /** Makes a layer with one point for each of some years, ages or positions. */
  public PlotLayer over(String label, Span span, IntToDoubleFunction y) {
    return between(label, span, y, x -> 0);
  }

  /** Makes a layer of a function's value at each of some points. */
  public PlotLayer along(String label, double[] xs, DoubleUnaryOperator y) {
    return of(
        label, Arrays.stream(xs).mapToObj(x -> new PlotPoint(x, y.applyAsDouble(x))).toList());
  }

  /** Makes a band or whiskers between the limits of each of some years or ages. */
  public PlotLayer between(
      String label, Span span, IntToDoubleFunction low, IntToDoubleFunction high) {
    return between(
        label, span.stream().boxed().toList(), x -> x, low::applyAsDouble, high::applyAsDouble);
  }

  /** Makes a band or whiskers between the limits of each object. */
  public <T> PlotLayer between(
      String label,
      Collection<T> objects,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> low,
      ToDoubleFunction<T> high) {
    return of(
        label,
        objects.stream()
            .map(
                object ->
                    new PlotPoint(
                        x.applyAsDouble(object),
                        low.applyAsDouble(object),
                        high.applyAsDouble(object)))
            .toList());
  }

  /** Returns whether each point's size is an upper limit. */
  public boolean isLimits() {
    return this == BAND || this == WHISKERS || isZone();
  }

  /** Returns whether this is a background. */
  public boolean isZone() {
    return this == SAFE_ZONE || this == DOUBTFUL_ZONE || this == UNSAFE_ZONE;
  }

  /** Returns whether such a layer only helps to read the other layers. */
  public boolean isGuide() {
    return isZone() || this == REFERENCE || this == THRESHOLD || this == CONTOUR || this == TEXT;
  }
}
