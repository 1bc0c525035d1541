package org.otolith.methods.internal.advice.mse;

import java.util.Optional;
import org.otolith.core.internal.advice.mse.HarvestStrategy;

/**
 * One strategy as the results name it.
 *
 * @param family the label of its block
 * @param steadyF its F, if that is the same in all years
 */
record NamedStrategy(
    String name, String family, Optional<Double> steadyF, HarvestStrategy strategy) {}
