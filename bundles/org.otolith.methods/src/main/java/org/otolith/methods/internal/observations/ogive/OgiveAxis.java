package org.otolith.methods.internal.observations.ogive;

import org.otolith.api.declare.SettingTypes;
import org.otolith.api.figure.Axis;
import org.otolith.api.table.Unit;

/** What a proportion changes with. */
enum OgiveAxis {
  AGE(Unit.NONE),
  LENGTH(Unit.CM);

  final Unit unit;

  OgiveAxis(Unit unit) {
    this.unit = unit;
  }

  String word() {
    return SettingTypes.wordFor(this).word();
  }

  Axis axis() {
    return this == AGE ? Axis.free("Age", unit) : Axis.free("Length", unit);
  }
}
