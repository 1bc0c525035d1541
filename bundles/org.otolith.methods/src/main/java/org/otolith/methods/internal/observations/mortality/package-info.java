/** Estimates of total and natural mortality. */
@NullMarked
package org.otolith.methods.internal.observations.mortality;

import org.jspecify.annotations.NullMarked;
