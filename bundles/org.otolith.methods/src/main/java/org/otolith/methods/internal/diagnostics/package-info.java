/** Steps that repeat or compare any fit, and what all steps with replicates share. */
@NullMarked
package org.otolith.methods.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
