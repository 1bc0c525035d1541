/** Repeating a fit on data that are drawn at random. */
@NullMarked
package org.otolith.core.internal.replicate;

import org.jspecify.annotations.NullMarked;
