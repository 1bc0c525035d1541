/** Multispecies VPA. */
@NullMarked
package org.otolith.methods.internal.assessment.multispecies;

import org.jspecify.annotations.NullMarked;
