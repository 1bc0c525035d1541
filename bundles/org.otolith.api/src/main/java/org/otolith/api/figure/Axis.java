package org.otolith.api.figure;

import org.otolith.api.table.Unit;

/** What an axis measures. A display may move to a larger unit of the same kind. */
public record Axis(String label, Unit unit, Scale scale) {
  public static final Axis YEAR = new Axis("Year", Unit.NONE, Scale.WHOLE);
  public static final Axis AGE = new Axis("Age", Unit.NONE, Scale.WHOLE);

  /** How an axis is laid out. */
  public enum Scale {
    /** Years or ages, with the same range in every panel of the figure. */
    WHOLE,
    FROM_ZERO,
    /** From zero, with the same range in every panel that has this axis. */
    SHARED,
    FREE
  }

  public static Axis fromZero(String label, Unit unit) {
    return new Axis(label, unit, Scale.FROM_ZERO);
  }

  public static Axis shared(String label, Unit unit) {
    return new Axis(label, unit, Scale.SHARED);
  }

  public static Axis free(String label, Unit unit) {
    return new Axis(label, unit, Scale.FREE);
  }
}
