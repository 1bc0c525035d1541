/** VPAs whose last year is estimated from indices or effort. */
@NullMarked
package org.otolith.core.internal.calibration;

import org.jspecify.annotations.NullMarked;
