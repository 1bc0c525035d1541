/**
 * The {@code survey} step, which turns the sets of a stratified random trawl survey into indices by
 * year, length and age. Start with {@link SurveyMethod}, which names the stages in order: {@link
 * SurveySets} reads the sets and scales them to a standard tow, {@link SurveyCruises} lays them out
 * in strata, {@link LargeSetAnalysis} treats very large catches, and the other classes each write
 * some of the results. The estimators themselves are in {@code core}.
 */
@NullMarked
package org.otolith.methods.internal.observations.survey;

import org.jspecify.annotations.NullMarked;
