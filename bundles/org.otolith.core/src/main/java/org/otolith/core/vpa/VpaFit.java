package org.otolith.core.vpa;

import java.util.List;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Population;

/** The outcome of a VPA. */
public final class VpaFit {
  private final Population population;
  private final List<CohortStart> starts;
  private final List<Caution> cautions;

  VpaFit(Population population, List<CohortStart> starts, List<Caution> cautions) {
    this.population = population;
    this.starts = List.copyOf(starts);
    this.cautions = List.copyOf(cautions);
  }

  public Population population() {
    return population;
  }

  /** Returns the start that each cohort had in the end, those from the oldest-age rule included. */
  public List<CohortStart> starts() {
    return starts;
  }

  public List<Caution> cautions() {
    return cautions;
  }
}
