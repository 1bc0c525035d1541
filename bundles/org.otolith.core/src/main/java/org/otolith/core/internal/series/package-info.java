/** Regressions and smoothers for any series. */
@NullMarked
package org.otolith.core.internal.series;

import org.jspecify.annotations.NullMarked;
