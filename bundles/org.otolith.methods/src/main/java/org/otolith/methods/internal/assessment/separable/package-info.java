/**
 * Methods in which F is a selection at age times a level for each year. Start with {@code
 * SeparableVpaMethod}, which fits the ratios of successive catches from an assumed terminal F.
 * {@code CatchAtAgeMethod} runs such a model forward, and fits it to catches and indices. The
 * estimators are in the core's package of the same name.
 */
@NullMarked
package org.otolith.methods.internal.assessment.separable;

import org.jspecify.annotations.NullMarked;
