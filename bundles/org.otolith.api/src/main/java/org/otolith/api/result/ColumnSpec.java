package org.otolith.api.result;

import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;

/** A method declares each column of a result table with its name, role, unit and rounding. */
public record ColumnSpec(String name, Column.Role role, Unit unit, Rounding rounding) {
  /** This is the usual key column of years. */
  public static final ColumnSpec YEAR = key(Column.YEAR);

  /** This is the usual key column of ages. */
  public static final ColumnSpec AGE = key(Column.AGE);

  /** A rounding says how a column's numbers are shown. Result files always have every digit. */
  public enum Rounding {
    /** All the numbers have the same count of decimals. */
    ALIKE,
    /** Each number has its own decimals, since the numbers are of different kinds. */
    EACH,
    /** The numbers are rounded as in ICES advice. */
    ADVICE,
    /** The numbers are rounded as in ICES advice, and have a sign. */
    ADVICE_CHANGE,
    /** Numbers below 10, which are an F and not an amount, are rounded as in ICES advice. */
    ADVICE_OR_AMOUNT
  }

  /** Declares a column that tells the rows apart. */
  public static ColumnSpec key(String name) {
    return key(name, Unit.NONE);
  }

  /** Declares a column in a unit that tells the rows apart, such as lengths. */
  public static ColumnSpec key(String name, Unit unit) {
    return new ColumnSpec(name, Column.Role.KEY, unit, Rounding.ALIKE);
  }

  /** Declares a column of values without a unit. */
  public static ColumnSpec value(String name) {
    return value(name, Unit.NONE);
  }

  /** Declares a column of values in a unit. */
  public static ColumnSpec value(String name, Unit unit) {
    return new ColumnSpec(name, Column.Role.VALUE, unit, Rounding.ALIKE);
  }

  /** Returns this column with another rounding. */
  public ColumnSpec shown(Rounding other) {
    return new ColumnSpec(name, role, unit, other);
  }
}
