package org.otolith.core.internal.referencepoints.recruitment;

/** A relation between SSB and recruitment that a stock can settle on. */
public interface EquilibriumRecruitment extends RecruitmentModel {
  /** Returns the largest SSB that replaces itself, at this SSB per recruit, or 0 if none does. */
  double equilibrium(double spawnersPerRecruit);

  /**
   * Returns the most recruits that a tonne of SSB gives, which is infinite if recruits do not
   * vanish with SSB.
   */
  double steepest();
}
