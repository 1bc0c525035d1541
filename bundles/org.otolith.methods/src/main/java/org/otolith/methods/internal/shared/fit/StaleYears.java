package org.otolith.methods.internal.shared.fit;

import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.Span;

/** Warns of a range of years that is likely left over from the spec of an earlier assessment. */
public enum StaleYears {
  /** Selection and biology are usually averaged up to the last year. */
  AVERAGE(3),

  /** The last few recruitments are poorly known, and are often left out on purpose. */
  RECRUITS(6);

  private final int longestUsualGap;

  StaleYears(int longestUsualGap) {
    this.longestUsualGap = longestUsualGap;
  }

  /** Checks the range that a setting gives, against the last year that it could have had. */
  public void check(Settings step, Setting<?> setting, Span years, int latest, Problems problems) {
    if (latest - years.last() > longestUsualGap) {
      problems.warn(
          "stale-years",
          step.place(setting),
          "%s ends in %s, but the data run to %s; if the range is left from an earlier assessment,"
              + " bring it up to date",
          setting.name(),
          years.last(),
          latest);
    }
  }
}
