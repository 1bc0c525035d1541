/** Evaluates expressions: references, filters, arithmetic with units, readers and checks. */
@NullMarked
package org.otolith.engine.internal.eval;

import org.jspecify.annotations.NullMarked;
