/** Steps that write a stock or a fit for other programs. */
@NullMarked
package org.otolith.methods.internal.export;

import org.jspecify.annotations.NullMarked;
