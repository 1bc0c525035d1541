/** Steps that repeat or compare any fit. */
@NullMarked
package org.otolith.methods.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
