/** Multispecies VPA, in which stocks eat each other. */
@NullMarked
package org.otolith.core.internal.assessment.multispecies;

import org.jspecify.annotations.NullMarked;
