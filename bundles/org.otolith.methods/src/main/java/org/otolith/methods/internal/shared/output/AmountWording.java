package org.otolith.methods.internal.shared.output;

import java.util.Locale;
import org.otolith.api.internal.table.NumberText;

/** Amounts within a sentence. */
public final class AmountWording {
  private AmountWording() {}

  public static String tonnes(double tonnes) {
    return (tonnes < 100
            ? NumberText.rounded(tonnes, 3)
            : String.format(Locale.ROOT, "%,.0f", tonnes).replace(',', ' '))
        + " t";
  }

  /** Writes a fraction as a percentage, such as "12.5%". */
  public static String percent(double share) {
    return NumberText.rounded(100 * share, 3) + "%";
  }
}
