package org.otolith.methods.internal.observations.ogive;

import org.otolith.api.figure.Axis;
import org.otolith.api.internal.problem.Wording;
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
    return Wording.word(this);
  }

  Axis axis() {
    return this == AGE ? Axis.free("Age", unit) : Axis.free("Length", unit);
  }
}
