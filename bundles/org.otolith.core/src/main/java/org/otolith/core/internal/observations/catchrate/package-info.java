/** Indices of abundance from commercial catch and effort (Gavaris 1988). */
@NullMarked
package org.otolith.core.internal.observations.catchrate;

import org.jspecify.annotations.NullMarked;
