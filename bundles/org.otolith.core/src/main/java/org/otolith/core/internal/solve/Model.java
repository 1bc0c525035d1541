package org.otolith.core.internal.solve;

import java.util.List;

/** The errors that some parameters leave. It gives the same series for any parameters. */
@FunctionalInterface
public interface Model {
  List<Term> errors(List<Dual> parameters);
}
