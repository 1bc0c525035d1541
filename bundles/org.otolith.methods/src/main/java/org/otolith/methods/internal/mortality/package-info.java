/** Estimates of total and natural mortality. */
@NullMarked
package org.otolith.methods.internal.mortality;

import org.jspecify.annotations.NullMarked;
