/** The production of a stock, from a fit, a forecast or an equilibrium. */
@NullMarked
package org.otolith.methods.internal.assessment.productionbudget;

import org.jspecify.annotations.NullMarked;
