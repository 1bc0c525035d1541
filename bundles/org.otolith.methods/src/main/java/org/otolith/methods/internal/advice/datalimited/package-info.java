/**
 * Advice for stocks without a full assessment. The {@code status_quo_tac} step gives the catch two
 * years ahead at unchanged F, by Pope's leapfrog and ANOVA short cuts. Start with {@link
 * StatusQuoTacMethod}; {@link StatusQuoInputs} reads and checks its data.
 */
@NullMarked
package org.otolith.methods.internal.advice.datalimited;

import org.jspecify.annotations.NullMarked;
