/** Repeating a fit on data that are drawn at random. */
@NullMarked
package org.otolith.core.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
