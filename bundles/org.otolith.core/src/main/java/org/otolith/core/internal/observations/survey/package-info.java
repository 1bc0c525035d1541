/**
 * Estimators for stratified random trawl surveys, in which each haul is called a set. Start with
 * {@link SurveyDesign}, which knows the strata and gives a {@link StratifiedMean}; {@link
 * MeanPerTowEstimator} adds its limits. The other classes allocate sets to strata, treat very large
 * catches, and compare day with night.
 */
@NullMarked
package org.otolith.core.internal.observations.survey;

import org.jspecify.annotations.NullMarked;
