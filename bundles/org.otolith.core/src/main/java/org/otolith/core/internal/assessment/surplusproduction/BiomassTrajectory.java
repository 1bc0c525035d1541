package org.otolith.core.internal.assessment.surplusproduction;

import java.util.List;
import java.util.Map;
import org.otolith.core.internal.optim.Dual;

/**
 * What some parameters imply, with its derivatives by them.
 *
 * @param growth over the area of the last year
 * @param biomass on 1 January, up to the year after the last catch
 * @param q of each index, over that area
 */
public record BiomassTrajectory(
    PellaTomlinsonGrowth growth,
    List<Dual> biomass,
    List<Dual> f,
    Map<String, Dual> q,
    List<Fitted> fitted) {
  /**
   * One observation of a series.
   *
   * @param residual on the scale of the fit
   */
  public record Fitted(
      String series, int year, double observed, double expected, double residual) {}
}
