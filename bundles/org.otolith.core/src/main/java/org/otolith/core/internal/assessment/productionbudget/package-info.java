/** The biomass that a stock produces, back-calculated from its numbers at age. */
@NullMarked
package org.otolith.core.internal.assessment.productionbudget;

import org.jspecify.annotations.NullMarked;
