package org.otolith.core.internal.referencepoints.recruitment;

import java.util.List;
import org.otolith.core.internal.statistics.TailProbabilities;

/**
 * Straight lines from the origin through some points, and level after the last.
 *
 * @param points by rising SSB, all above 0
 * @param sigma the standard deviation of ln R
 */
public record PiecewiseLinearStockRecruit(List<YearClass> points, double sigma)
    implements EquilibriumRecruitment {
  @Override
  public double expected(double ssb) {
    YearClass before = new YearClass(0, 0, 0, 0);
    for (YearClass point : points) {
      if (ssb <= point.ssb()) {
        return before.recruits()
            + (point.recruits() - before.recruits())
                * (ssb - before.ssb())
                / (point.ssb() - before.ssb());
      }
      before = point;
    }
    return before.recruits();
  }

  @Override
  public double quantile(double ssb, double chance) {
    return expected(ssb) * Math.exp(sigma * TailProbabilities.normal(chance));
  }

  @Override
  public double equilibrium(double spawnersPerRecruit) {
    // Counting from the top, the first point on or above the replacement line starts the segment
    // that crosses it.
    for (int i = points.size() - 1; i >= 0; i--) {
      double surplus = points.get(i).recruits() * spawnersPerRecruit - points.get(i).ssb();
      if (surplus >= 0) {
        if (i == points.size() - 1) {
          return points.get(i).ssb() + surplus;
        }
        double next = points.get(i + 1).recruits() * spawnersPerRecruit - points.get(i + 1).ssb();
        return points.get(i).ssb()
            + (points.get(i + 1).ssb() - points.get(i).ssb()) * surplus / (surplus - next);
      }
    }
    return 0;
  }

  @Override
  public double steepest() {
    return points.stream().mapToDouble(YearClass::perSpawner).max().orElseThrow();
  }
}
