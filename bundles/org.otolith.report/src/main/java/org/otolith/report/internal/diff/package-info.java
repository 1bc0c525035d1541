/** How two result folders differ. */
@NullMarked
package org.otolith.report.internal.diff;

import org.jspecify.annotations.NullMarked;
