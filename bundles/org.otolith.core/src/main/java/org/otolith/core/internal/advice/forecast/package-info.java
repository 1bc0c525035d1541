/** Catch projections: targets, harvest rules and their uncertainty. */
@NullMarked
package org.otolith.core.internal.advice.forecast;

import org.jspecify.annotations.NullMarked;
