/**
 * Selection and biology at age, for the steps that look ahead, such as {@code forecast} and {@code
 * per_recruit}. Start with {@link BiologyAtAge}, which takes each quantity from the step's own
 * settings ({@link BiologySettings}) or else from the recent years of its fit.
 */
@NullMarked
package org.otolith.methods.internal.shared.atage;

import org.jspecify.annotations.NullMarked;
