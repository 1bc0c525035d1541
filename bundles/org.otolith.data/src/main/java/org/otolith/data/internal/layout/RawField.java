package org.otolith.data.internal.layout;

import org.otolith.api.problem.Place;

/** One cell as it was written, less its quotes and outer spaces. Past its row's end it is blank. */
record RawField(RawRows records, int row, int column) {
  String text() {
    return records.text(row, column);
  }

  Place place() {
    return records.place(row, column);
  }

  boolean isBlank() {
    return records.isBlank(row, column);
  }

  /** Returns whether the field has a point or a comma, without which every style reads it alike. */
  boolean hasMark() {
    return records.hasMark(row, column);
  }

  boolean isStoredAsNumber() {
    return records.isStoredAsNumber(row, column);
  }

  /** Returns whether the field is a number in any style. */
  boolean isNumeric() {
    return !Double.isNaN(NumberStyle.POINT.parse(this))
        || !Double.isNaN(NumberStyle.COMMA.parse(this));
  }
}
