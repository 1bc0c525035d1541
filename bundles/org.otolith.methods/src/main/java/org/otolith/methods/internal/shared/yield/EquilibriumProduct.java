package org.otolith.methods.internal.shared.yield;

import java.util.List;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.referencepoints.recruitment.AgeStructuredEquilibrium;

/**
 * An equilibrium, as other steps take it.
 *
 * @param levels the values of F in its table
 */
public record EquilibriumProduct(
    PerRecruitProduct cohort, AgeStructuredEquilibrium equilibrium, List<Double> levels)
    implements Product {
  public static final ProductKind<EquilibriumProduct> KIND =
      new ProductKind<>("an equilibrium", EquilibriumProduct.class);
}
