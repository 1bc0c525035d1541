package org.otolith.api.result;

import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;

/** One declared column of a result table. */
public record ColumnSpec(String name, Column.Role role, Unit unit, Rounding rounding) {
  public static final ColumnSpec YEAR = key(Column.YEAR);
  public static final ColumnSpec AGE = key(Column.AGE);

  /** How its numbers are shown. Result files always have every digit. */
  public enum Rounding {
    /** To one count of decimals. */
    ALIKE,
    /** Each to its own, since they are of different kinds. */
    EACH,
    /** As in ICES advice. */
    ADVICE,
    /** The same, with a sign. */
    ADVICE_CHANGE,
    /** As in ICES advice where a number is below 10, and so an F and not an amount. */
    ADVICE_OR_AMOUNT
  }

  public static ColumnSpec key(String name) {
    return key(name, Unit.NONE);
  }

  public static ColumnSpec key(String name, Unit unit) {
    return new ColumnSpec(name, Column.Role.KEY, unit, Rounding.ALIKE);
  }

  public static ColumnSpec value(String name) {
    return value(name, Unit.NONE);
  }

  public static ColumnSpec value(String name, Unit unit) {
    return new ColumnSpec(name, Column.Role.VALUE, unit, Rounding.ALIKE);
  }

  public ColumnSpec shown(Rounding other) {
    return new ColumnSpec(name, role, unit, other);
  }
}
