package org.otolith.api.setting;

import java.util.function.DoublePredicate;
import org.otolith.api.internal.table.NumberText;

/** Bounds give the range that a number must lie in, and the words for that range. */
public record Bounds(DoublePredicate allows, String phrase) {
  /** These bounds allow every number. */
  public static final Bounds ANY = new Bounds(number -> true, "");

  /** These bounds allow numbers above 0. */
  public static final Bounds POSITIVE = new Bounds(number -> number > 0, "above 0");

  /** These bounds allow 0 and the numbers above it. */
  public static final Bounds NOT_NEGATIVE = atLeast(0);

  /** These bounds allow the numbers from 0 to 1. */
  public static final Bounds PROPORTION = between(0, 1);

  /** Makes bounds that allow a number and all above it. */
  public static Bounds atLeast(double least) {
    return new Bounds(number -> number >= least, "of " + NumberText.exact(least) + " or more");
  }

  /** Makes bounds that allow two numbers and all between them. */
  public static Bounds between(double least, double most) {
    return new Bounds(
        number -> least <= number && number <= most,
        "from " + NumberText.exact(least) + " to " + NumberText.exact(most));
  }

  /** Returns a noun followed by the words for the range, as in "a number above 0". */
  public String after(String noun) {
    return phrase.isEmpty() ? noun : noun + " " + phrase;
  }
}
