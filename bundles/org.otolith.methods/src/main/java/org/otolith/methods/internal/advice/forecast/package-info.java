/** Projections under catch options, and the advice that is made of them. */
@NullMarked
package org.otolith.methods.internal.advice.forecast;

import org.jspecify.annotations.NullMarked;
