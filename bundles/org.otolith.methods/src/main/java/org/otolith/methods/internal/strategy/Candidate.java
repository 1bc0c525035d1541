package org.otolith.methods.internal.strategy;

import java.util.Optional;
import org.otolith.core.internal.strategy.Strategy;

/**
 * One strategy as the results name it.
 *
 * @param family the label of its block
 * @param steadyF its F, if that is the same in all years
 */
record Candidate(String name, String family, Optional<Double> steadyF, Strategy strategy) {}
