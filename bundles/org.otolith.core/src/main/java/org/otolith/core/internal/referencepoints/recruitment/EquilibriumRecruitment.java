package org.otolith.core.internal.referencepoints.recruitment;

/** A relation between SSB and recruitment that a stock can settle on. */
public interface EquilibriumRecruitment extends RecruitmentModel {
  /** The largest SSB that replaces itself, at this SSB per recruit; 0 if none does. */
  double equilibrium(double spawnersPerRecruit);

  /** The most recruits that a tonne of SSB gives. Infinite if they do not vanish with it. */
  double steepest();
}
