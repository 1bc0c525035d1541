/**
 * The {@code survey_projection} step, which gives reference points and catch options from a survey
 * at age and the total catch, without a VPA. Start with {@code SurveyProjectionMethod}. It reads
 * the data, or takes {@code PrefittedMortalityLineReader}, and the core regresses apparent Z on
 * catch over index. The three classes whose names end in {@code Results} report the options, the
 * equilibrium and the lines, with any limits from {@code SurveyProjectionMonteCarlo}.
 */
@NullMarked
package org.otolith.methods.internal.advice.surveyprojection;

import org.jspecify.annotations.NullMarked;
