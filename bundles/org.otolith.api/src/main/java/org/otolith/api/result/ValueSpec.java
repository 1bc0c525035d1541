package org.otolith.api.result;

import org.otolith.api.setting.Declarable;
import org.otolith.api.table.Unit;

/**
 * A method declares each single value that it gives with a name, help and a unit.
 *
 * @param flag whether the value is true or false, and not a number
 */
public record ValueSpec(String name, String help, Unit unit, boolean flag) implements Declarable {
  /** Makes the declaration of a number. */
  public static ValueSpec number(String name, Unit unit, String help) {
    return new ValueSpec(name, help, unit, false);
  }

  /** Makes the declaration of a value that is true or false. */
  public static ValueSpec flag(String name, String help) {
    return new ValueSpec(name, help, Unit.NONE, true);
  }
}
