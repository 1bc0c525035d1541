package org.otolith.methods.internal.ogive;

import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Types;

/** What a proportion changes with. */
enum Along {
  AGE(Unit.NONE),
  LENGTH(Unit.CM);

  final Unit unit;

  Along(Unit unit) {
    this.unit = unit;
  }

  String word() {
    return Types.wordFor(this).word();
  }

  Axis axis() {
    return this == AGE ? Axis.free("Age", unit) : Axis.free("Length", unit);
  }
}
