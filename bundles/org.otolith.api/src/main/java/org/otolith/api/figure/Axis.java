package org.otolith.api.figure;

import org.otolith.api.table.Unit;

/** An axis says what it measures. A display may move to a larger unit of the same kind. */
public record Axis(String label, Unit unit, Scale scale) {
  /** This is the usual axis of years. */
  public static final Axis YEAR = new Axis("Year", Unit.NONE, Scale.WHOLE);

  /** This is the usual axis of ages. */
  public static final Axis AGE = new Axis("Age", Unit.NONE, Scale.WHOLE);

  /** A scale says how an axis is laid out. */
  public enum Scale {
    /** The axis shows years or ages, with the same range in every panel of the figure. */
    WHOLE,
    /** The axis starts at zero. */
    FROM_ZERO,
    /** The axis starts at zero, with the same range in every panel that has it. */
    SHARED,
    /** The axis covers just the range of its points. */
    FREE
  }

  /** Makes an axis that starts at zero. */
  public static Axis fromZero(String label, Unit unit) {
    return new Axis(label, unit, Scale.FROM_ZERO);
  }

  /** Makes an axis that starts at zero, and has the same range in every panel. */
  public static Axis shared(String label, Unit unit) {
    return new Axis(label, unit, Scale.SHARED);
  }

  /** Makes an axis that covers just the range of its points. */
  public static Axis free(String label, Unit unit) {
    return new Axis(label, unit, Scale.FREE);
  }
}
