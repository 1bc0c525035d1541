/** Estimates of total and natural mortality that need no model of the stock. */
@NullMarked
package org.otolith.core.internal.observations.mortality;

import org.jspecify.annotations.NullMarked;
