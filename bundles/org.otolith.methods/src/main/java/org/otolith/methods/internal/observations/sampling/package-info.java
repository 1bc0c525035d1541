/** Age-length keys and the raising of samples, with the reading of measured fish. */
@NullMarked
package org.otolith.methods.internal.observations.sampling;

import org.jspecify.annotations.NullMarked;
