/** The checks that a careful assessor makes of a table before using it. */
@NullMarked
package org.otolith.methods.internal.screen;

import org.jspecify.annotations.NullMarked;
