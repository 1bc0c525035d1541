/** The binding of simulated harvest strategies. */
@NullMarked
package org.otolith.methods.internal.advice.mse;

import org.jspecify.annotations.NullMarked;
