/** Estimates of total and natural mortality that need no model of the stock. */
@NullMarked
package org.otolith.core.internal.mortality;

import org.jspecify.annotations.NullMarked;
