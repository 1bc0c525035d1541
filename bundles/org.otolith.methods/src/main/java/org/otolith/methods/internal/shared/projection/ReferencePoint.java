package org.otolith.methods.internal.shared.projection;

import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Unit;

/** One level of F or SSB that a stock is judged by, under the name that its rule gives it. */
public record ReferencePoint(Role role, String label, double value) {
  /** What a point is for. The points of F come first, and each kind is in the order of passing. */
  public enum Role {
    F_MSY("FMSY", "The target F."),
    F_MSY_LOWER("FMSY lower", "The lower end of the FMSY range."),
    F_MSY_UPPER("FMSY upper", "The upper end of the FMSY range."),
    F_PA("Fpa", "The precautionary F."),
    F_LIM("Flim", "The limit F."),
    B_MSY("BMSY", "The SSB at FMSY."),
    B_TRIGGER("Btrigger", "The SSB below which F is reduced."),
    B_PA("Bpa", "The precautionary SSB."),
    B_LIM("Blim", "The SSB below which recruitment suffers.");

    public final String label;
    private final String help;

    Role(String label, String help) {
      this.label = label;
      this.help = help;
    }

    public boolean isF() {
      return compareTo(B_MSY) < 0;
    }

    public Setting<Optional<Double>> setting() {
      Unit unit = isF() ? Unit.NONE : Unit.T;
      return Setting.optional(Wording.word(this), SettingTypes.number(unit, Bounds.POSITIVE), help);
    }

    public ReferencePoint at(double value) {
      return new ReferencePoint(this, label, value);
    }
  }
}
