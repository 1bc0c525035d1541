/** Models that find the size of a stock from how its catches deplete an index. */
@NullMarked
package org.otolith.core.internal.assessment.catchsurvey;

import org.jspecify.annotations.NullMarked;
