/** Age-length keys, and the raising of length samples to landings. */
@NullMarked
package org.otolith.core.internal.observations.sampling;

import org.jspecify.annotations.NullMarked;
