/**
 * The {@code per_recruit} step, which follows one recruit through its life at each F, and finds
 * F0.1, Fmax and the F that leaves a share of the spawners. Start with {@code PerRecruitMethod},
 * which builds a model from biology at age or, through {@code GrowthCurveYieldModels}, from a
 * growth curve. {@code PerRecruitResults} reports it against F, and {@code KnifeEdgeFishery}
 * against the age at first capture too.
 */
@NullMarked
package org.otolith.methods.internal.referencepoints.perrecruit;

import org.jspecify.annotations.NullMarked;
