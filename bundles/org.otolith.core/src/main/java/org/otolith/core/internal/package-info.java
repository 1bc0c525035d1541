/** Equations shared by the methods. Not API. */
@NullMarked
package org.otolith.core.internal;

import org.jspecify.annotations.NullMarked;
