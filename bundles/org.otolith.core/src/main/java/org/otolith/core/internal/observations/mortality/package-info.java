/**
 * Estimates total and natural mortality without a model of the stock. The classes are independent
 * of each other: {@link AgeSampleSurvival} uses the ages in one sample, {@link TagReturnMortality}
 * the returns of tagged fish, and {@link LifeHistoryMortality} the parameters of growth.
 */
@NullMarked
package org.otolith.core.internal.observations.mortality;

import org.jspecify.annotations.NullMarked;
