package org.otolith.core.internal.optim;

import java.util.List;

/** The errors that some parameters leave. It gives the same series for any parameters. */
@FunctionalInterface
public interface ResidualModel {
  List<WeightedResiduals> errors(List<Dual> parameters);
}
