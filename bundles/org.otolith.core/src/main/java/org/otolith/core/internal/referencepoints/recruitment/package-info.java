/**
 * Relates recruitment to the spawning stock. Start with {@link RecruitmentModel}, which forecasts
 * use. {@link StockRecruitFitter} fits a {@link StockRecruitCurve} to past year classes, and {@link
 * KernelRecruitment} weights them without a curve. {@link AgeStructuredEquilibrium} joins a
 * relation to a per-recruit model, to give FMSY.
 */
@NullMarked
package org.otolith.core.internal.referencepoints.recruitment;

import org.jspecify.annotations.NullMarked;
