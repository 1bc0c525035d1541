/** The production of a stock, from a fit, a forecast or an equilibrium. */
@NullMarked
package org.otolith.methods.internal.production;

import org.jspecify.annotations.NullMarked;
