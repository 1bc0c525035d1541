/** The binding of simulated harvest strategies. */
@NullMarked
package org.otolith.methods.internal.strategy;

import org.jspecify.annotations.NullMarked;
