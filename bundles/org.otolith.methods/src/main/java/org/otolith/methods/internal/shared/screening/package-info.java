/** The checks that a careful assessor makes of a table before using it. */
@NullMarked
package org.otolith.methods.internal.shared.screening;

import org.jspecify.annotations.NullMarked;
