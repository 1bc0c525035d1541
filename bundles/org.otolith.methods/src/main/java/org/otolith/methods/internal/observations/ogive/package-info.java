/**
 * The steps {@code maturity} and {@code selection_ogive}, which give the proportion of fish that
 * are mature, or that a gear retains, by age or length. Start with {@link MaturityMethod}. Both
 * steps read their data into {@link ProportionCounts}, split them into an {@link OgiveSample} for
 * each group, and leave the logistic fit and its tables to {@link OgiveResults}.
 */
@NullMarked
package org.otolith.methods.internal.observations.ogive;

import org.jspecify.annotations.NullMarked;
