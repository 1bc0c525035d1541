/** Growth, length and weight, ogives and the modes of length frequencies. */
@NullMarked
package org.otolith.core.internal.observations.biology;

import org.jspecify.annotations.NullMarked;
