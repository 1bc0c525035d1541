/** Standardized catch rates from logbooks. */
@NullMarked
package org.otolith.methods.internal.observations.catchrate;

import org.jspecify.annotations.NullMarked;
