package org.otolith.api.setting;

import java.util.function.DoublePredicate;
import org.otolith.api.internal.table.NumberText;

/** The range that a number must lie in. */
public record Bounds(DoublePredicate allows, String phrase) {
  public static final Bounds ANY = new Bounds(number -> true, "");
  public static final Bounds POSITIVE = new Bounds(number -> number > 0, "above 0");
  public static final Bounds NOT_NEGATIVE = atLeast(0);
  public static final Bounds PROPORTION = between(0, 1);

  public static Bounds atLeast(double least) {
    return new Bounds(number -> number >= least, "of " + NumberText.exact(least) + " or more");
  }

  public static Bounds between(double least, double most) {
    return new Bounds(
        number -> least <= number && number <= most,
        "from " + NumberText.exact(least) + " to " + NumberText.exact(most));
  }

  public String after(String noun) {
    return phrase.isEmpty() ? noun : noun + " " + phrase;
  }
}
