/**
 * The inputs of a projection that {@code forecast}, {@code simulate} and {@code stock_production}
 * share: the numbers that it starts from ({@link StartingNumbers}), its future recruits ({@link
 * FutureRecruitment}), harvest control rules ({@link HarvestRuleSetting}) and limits on the change
 * of a TAC. {@link ForecastProduct} is what a forecast hands on to later steps.
 */
@NullMarked
package org.otolith.methods.internal.shared.projection;

import org.jspecify.annotations.NullMarked;
