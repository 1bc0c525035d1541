package org.otolith.core.internal.recruitment;

import org.otolith.core.internal.solve.Roots;

/** A relation between SSB and recruitment that a stock can settle on. */
public interface SpawnerRecruit extends Recruitment {
  /** The largest SSB that replaces itself, at this SSB per recruit; 0 if none does. */
  double equilibrium(double spawnersPerRecruit);

  /** The most recruits that a tonne of SSB gives. Infinite if they do not vanish with it. */
  double steepest();

  /** That equilibrium, for a relation that never gives more than these recruits. */
  default double searchEquilibrium(double spawnersPerRecruit, double most) {
    double top = 1.001 * most * spawnersPerRecruit;
    return top
        - Roots.firstFall(below -> top - below - expected(top - below) * spawnersPerRecruit, top)
            .orElse(top);
  }
}
