/**
 * Calculates the yield and spawning biomass that one recruit gives at a steady F. Start with {@link
 * PerRecruitOutcome}, whose usual implementation is {@link ThompsonBellYield} over a list of {@link
 * AgeClass} values. {@link YieldCurve} finds Fmax and F0.1 on any such model.
 */
@NullMarked
package org.otolith.core.internal.referencepoints.perrecruit;

import org.jspecify.annotations.NullMarked;
