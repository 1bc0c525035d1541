/** Models that find the size of a stock from how its catches deplete an index. */
@NullMarked
package org.otolith.core.internal.depletion;

import org.jspecify.annotations.NullMarked;
