package org.otolith.data.internal.csv;

import java.util.List;
import org.otolith.data.internal.problem.Place;

/** One record of the file. */
record Row(List<Field> fields) {
  List<Field> filled() {
    return fields.stream().filter(field -> !field.isBlank()).toList();
  }

  Place place() {
    return filled().get(0).place();
  }
}
