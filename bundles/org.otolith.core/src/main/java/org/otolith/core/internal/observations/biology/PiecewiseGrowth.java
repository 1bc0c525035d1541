package org.otolith.core.internal.observations.biology;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.FittedCurve;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;

/**
 * Size at age from one curve, or from several that were fitted to separate ages. Ages are in years.
 */
public record PiecewiseGrowth(List<Piece> pieces) {
  /**
   * One fitted curve.
   *
   * @param perYear the curve's own units of age in a year
   * @param groups the age groups that it was fitted to, in those units
   * @param extended whether it predicts other ages too
   */
  public record Piece(FittedCurve curve, int perYear, Span groups, boolean extended) {
    /** Returns the piece of a curve that was fitted to these points. */
    public static Piece of(
        FittedCurve curve, int perYear, List<WeightedPoint> points, boolean extended) {
      DoubleSummaryStatistics ages =
          points.stream().mapToDouble(WeightedPoint::x).summaryStatistics();
      return new Piece(
          curve, perYear, new Span((int) ages.getMin(), (int) ages.getMax()), extended);
    }

    public boolean covers(double years) {
      return groups.contains((int) (years * perYear + 1e-6));
    }

    public EstimateWithError at(double years) {
      return curve.at(years * perYear);
    }

    private double distance(double years) {
      return Math.max(groups.first() - years * perYear, years * perYear - groups.last());
    }
  }

  /**
   * Predicts from the first piece that was fitted to this age, or else from the nearest that may be
   * extended. There is no prediction unless the size is above 0.
   */
  public EstimateWithError at(double years) {
    Optional<Piece> nearest =
        pieces.stream()
            .filter(Piece::extended)
            .min(Comparator.comparingDouble(piece -> piece.distance(years)));
    return pieces.stream()
        .filter(piece -> piece.covers(years))
        .findFirst()
        .or(() -> nearest)
        .map(piece -> piece.at(years))
        .filter(size -> size.value() > 0)
        .orElse(EstimateWithError.NONE);
  }
}
