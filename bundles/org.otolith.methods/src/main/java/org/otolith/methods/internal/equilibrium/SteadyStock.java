package org.otolith.methods.internal.equilibrium;

import java.util.List;
import org.otolith.core.internal.recruitment.Equilibrium;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;
import org.otolith.methods.internal.perrecruit.Cohort;

/**
 * An equilibrium, as other steps take it.
 *
 * @param levels the values of F in its table
 */
public record SteadyStock(Cohort cohort, Equilibrium equilibrium, List<Double> levels)
    implements Product {
  public static final Kind<SteadyStock> KIND = new Kind<>("an equilibrium", SteadyStock.class);
}
