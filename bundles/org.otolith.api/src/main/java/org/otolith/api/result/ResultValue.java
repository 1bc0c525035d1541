package org.otolith.api.result;

import org.otolith.api.internal.table.NumberText;

/** A result value is what a step gave for one of its declared values. A flag is 1 or 0. */
public record ResultValue(ValueSpec spec, double number) {
  /** Refuses NaN and infinity: a value that cannot be given is left out. */
  public ResultValue {
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException(spec.name() + " is not a finite number");
    }
  }

  /** Returns the value as it stands in a result file. */
  public String written() {
    return spec.flag() ? String.valueOf(number != 0) : NumberText.exact(number);
  }
}
