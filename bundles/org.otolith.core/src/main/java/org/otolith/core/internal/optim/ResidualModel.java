package org.otolith.core.internal.optim;

import java.util.List;

/**
 * Gives the errors that a model leaves at some parameters. It must return the same series, in the
 * same order, for any parameters.
 */
@FunctionalInterface
public interface ResidualModel {
  List<WeightedResiduals> errors(List<Dual> parameters);
}
