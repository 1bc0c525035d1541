package org.otolith.methods.internal.output;

import java.util.Locale;
import org.otolith.data.internal.table.Numbers;

/** Amounts within a sentence. */
public final class Amounts {
  private Amounts() {}

  public static String tonnes(double tonnes) {
    return (tonnes < 100
            ? Numbers.rounded(tonnes, 3)
            : String.format(Locale.ROOT, "%,.0f", tonnes).replace(',', ' '))
        + " t";
  }

  /** Such as "12.5%", from a fraction. */
  public static String percent(double share) {
    return Numbers.rounded(100 * share, 3) + "%";
  }
}
