/** Numbers at length or age in groups, and the modes of length frequencies. */
@NullMarked
package org.otolith.methods.internal.observations.lengthfrequency;

import org.jspecify.annotations.NullMarked;
