package org.otolith.core.internal.assessment.surplusproduction;

import java.util.List;
import java.util.Map;
import org.otolith.core.internal.optim.Dual;

/**
 * The biomass, F and fitted values that some parameters imply, with their derivatives.
 *
 * @param growth the growth curve for the area of the last year
 * @param biomass the biomass on 1 January, up to the year after the last catch
 * @param q the catchability of each index, for that area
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
