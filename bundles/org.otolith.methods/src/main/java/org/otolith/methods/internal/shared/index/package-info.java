/** Indices of abundance, as any method that is tuned to them takes them. */
@NullMarked
package org.otolith.methods.internal.shared.index;

import org.jspecify.annotations.NullMarked;
