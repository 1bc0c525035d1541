package org.otolith.methods.internal.shared.projection;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.advice.forecast.ForecastBasis;

/** The levels of F and SSB that a stock is judged by. */
public record ReferencePointSettings(Map<Role, Level> all) {
  /** What a point is for, from the first to be passed to the last. */
  public enum Role {
    F_MSY("FMSY", "The target."),
    F_MSY_LOWER("FMSY lower", "The foot of its range."),
    F_MSY_UPPER("FMSY upper", "The top of its range."),
    F_PA("Fpa", "The precautionary F."),
    F_LIM("Flim", "The limit."),
    B_MSY("BMSY", "The SSB at FMSY."),
    B_TRIGGER("Btrigger", "Below it F is reduced."),
    B_PA("Bpa", "The precautionary SSB."),
    B_LIM("Blim", "Below it recruitment suffers.");

    final String label;
    private final String help;

    Role(String label, String help) {
      this.label = label;
      this.help = help;
    }

    public boolean isF() {
      return compareTo(B_MSY) < 0;
    }

    Setting<Optional<Double>> setting() {
      return Setting.optional(
          Wording.word(this),
          SettingTypes.number(isF() ? Unit.NONE : Unit.T, Bounds.POSITIVE),
          help);
    }

    public Level at(double value) {
      return new Level(this, label, value);
    }
  }

  /** One point, under the name that its rule gives it. */
  public record Level(Role role, String label, double value) {}

  /** The normal deviate that leaves 5% in one tail. */
  private static final double PRECAUTION = 1.645;

  private static final Setting<Optional<Double>> SIGMA =
      Setting.optional(
          "sigma",
          SettingTypes.number(Bounds.between(0, 2)),
          "In place of b_pa: the standard error of ln SSB, for Bpa = Blim exp(1.645 sigma).");
  public static final BlockSpec BLOCK =
      new BlockSpec(
          new Signature(
              "reference_points",
              "For the graphs, the status, the risk and the standard options. What it leaves out is"
                  + " from a production fit, or else from the first rule.",
              Stream.<Setting<?>>concat(
                      Arrays.stream(Role.values()).map(Role::setting), Stream.of(SIGMA))
                  .toList(),
              List.of()),
          false,
          false);

  public static ReferencePointSettings read(
      Settings step, List<Level> ofRule, ForecastBasis basis, Problems problems) {
    Map<Role, Level> all = new EnumMap<>(Role.class);
    Stream.concat(ofRule.stream(), basis.ownPoints().stream())
        .forEach(level -> all.put(level.role, level));
    for (Settings block : step.blocks(BLOCK)) {
      for (Role role : Role.values()) {
        block
            .get(role.setting())
            .ifPresent(
                value -> {
                  if (!role.isF()) {
                    basis.requireSsb(role.label, block.place(role.setting()));
                  }
                  all.put(role, role.at(value));
                });
      }
      block
          .get(SIGMA)
          .ifPresent(
              sigma -> {
                Level limit = all.get(Role.B_LIM);
                if (limit == null || all.containsKey(Role.B_PA)) {
                  throw new ProblemException(
                      limit == null ? "missing-setting" : "conflicting-settings",
                      block.place(SIGMA),
                      "sigma makes Bpa from Blim; %s",
                      limit == null ? "add b_lim" : "remove it, or b_pa");
                }
                all.put(Role.B_PA, Role.B_PA.at(limit.value * Math.exp(PRECAUTION * sigma)));
              });
      ReferencePointSettings points = new ReferencePointSettings(all);
      for (List<Role> pair :
          List.of(
              List.of(Role.B_LIM, Role.B_PA),
              List.of(Role.B_LIM, Role.B_TRIGGER),
              List.of(Role.B_LIM, Role.B_MSY),
              List.of(Role.F_PA, Role.F_LIM),
              List.of(Role.F_MSY, Role.F_LIM),
              List.of(Role.F_MSY_LOWER, Role.F_MSY),
              List.of(Role.F_MSY, Role.F_MSY_UPPER))) {
        if (points.value(pair.get(0)) > points.value(pair.get(1))) {
          problems.warn(
              "reference-points-out-of-order",
              block.place(pair.get(0).setting()),
              "%s is above %s; check the two, and their units",
              pair.get(0).label,
              pair.get(1).label);
        }
      }
    }
    return new ReferencePointSettings(all);
  }

  /** NaN if it is not known. */
  public double value(Role role) {
    return first(role).map(Level::value).orElse(Double.NaN);
  }

  /** The first of these that is known. */
  public Optional<Level> first(Role... roles) {
    return Stream.of(roles).filter(all::containsKey).findFirst().map(all::get);
  }

  /** Those that a status is told by, which leaves out the range of FMSY. */
  public List<Level> judging(boolean ofF) {
    return all.values().stream()
        .filter(
            level ->
                level.role.isF() == ofF
                    && level.role != Role.F_MSY_LOWER
                    && level.role != Role.F_MSY_UPPER)
        .toList();
  }

  public List<PlotLayer> lines(boolean ofF, double from, double to) {
    return judging(ofF).stream()
        .map(level -> Mark.THRESHOLD.segment(level.label, from, level.value, to, level.value))
        .toList();
  }
}
