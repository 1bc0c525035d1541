/** Pope's short cuts to a status quo TAC, from catches and effort without a VPA. */
@NullMarked
package org.otolith.core.internal.advice.datalimited;

import org.jspecify.annotations.NullMarked;
