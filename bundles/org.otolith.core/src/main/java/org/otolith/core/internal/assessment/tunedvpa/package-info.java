/** VPAs whose last year is estimated from indices or effort. */
@NullMarked
package org.otolith.core.internal.assessment.tunedvpa;

import org.jspecify.annotations.NullMarked;
