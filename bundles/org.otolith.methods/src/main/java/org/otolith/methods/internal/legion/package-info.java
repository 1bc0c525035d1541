/** Multispecies VPA. */
@NullMarked
package org.otolith.methods.internal.legion;

import org.jspecify.annotations.NullMarked;
