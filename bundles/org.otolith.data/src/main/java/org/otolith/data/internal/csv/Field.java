package org.otolith.data.internal.csv;

import org.otolith.data.internal.problem.Place;

/** One cell as it was written, less its quotes and outer spaces. */
record Field(String text, Place place) {
  boolean isBlank() {
    return text.isEmpty();
  }
}
