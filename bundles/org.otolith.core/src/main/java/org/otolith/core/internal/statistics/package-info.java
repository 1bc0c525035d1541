/** Regressions and smoothers for any series, and the tails of their tests. */
@NullMarked
package org.otolith.core.internal.statistics;

import org.jspecify.annotations.NullMarked;
