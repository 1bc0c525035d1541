/**
 * Gives reference points and projections from a survey and the total catch, after de Cardenas et
 * al. (1999). {@link ApparentMortalityRegressions} relates the mortality seen between surveys to
 * the ratio of catch to index. Start with {@link SurveyProjectionAnalysis}, which turns those lines
 * into reference points and projected catches.
 */
@NullMarked
package org.otolith.core.internal.advice.surveyprojection;

import org.jspecify.annotations.NullMarked;
