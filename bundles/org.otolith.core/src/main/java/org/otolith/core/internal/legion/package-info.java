/** Multispecies VPA, in which stocks eat each other. */
@NullMarked
package org.otolith.core.internal.legion;

import org.jspecify.annotations.NullMarked;
