package org.otolith.api.result;

import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;

/** A value that a step gave. A flag is 1 or 0. */
public record ResultValue(ValueSpec spec, double number) {
  /** Refuses NaN and infinity: a value that cannot be given is left out. */
  public ResultValue {
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException(spec.name() + " is not a finite number");
    }
  }

  public Value value() {
    return spec.flag() ? new Value.Flag(number != 0) : new Value.Quantity(number, spec.unit());
  }

  /** As it stands in a result file. */
  public String written() {
    return spec.flag() ? String.valueOf(number != 0) : NumberText.exact(number);
  }
}
