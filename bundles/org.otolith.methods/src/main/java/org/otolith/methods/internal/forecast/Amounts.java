package org.otolith.methods.internal.forecast;

import java.util.Locale;
import org.otolith.data.internal.table.Numbers;

/** Amounts within a sentence. */
final class Amounts {
  private Amounts() {}

  static String tonnes(double tonnes) {
    return (tonnes < 100
            ? Numbers.rounded(tonnes, 3)
            : String.format(Locale.ROOT, "%,.0f", tonnes).replace(',', ' '))
        + " t";
  }
}
