/** Equations shared by the methods. Not API. */
@NullMarked
package org.otolith.core.internal.population;

import org.jspecify.annotations.NullMarked;
