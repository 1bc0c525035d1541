package org.otolith.api.result;

import org.otolith.api.setting.Declarable;
import org.otolith.api.table.Unit;

/**
 * One declared result value.
 *
 * @param flag whether it is true or false, and not a number
 */
public record ValueSpec(String name, String help, Unit unit, boolean flag) implements Declarable {
  public static ValueSpec number(String name, Unit unit, String help) {
    return new ValueSpec(name, help, unit, false);
  }

  public static ValueSpec flag(String name, String help) {
    return new ValueSpec(name, help, Unit.NONE, true);
  }
}
