package org.otolith.methods.internal.forecast;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;

/** The levels of F and SSB that a stock is judged by. */
record ReferencePoints(Map<Role, Level> all) {
  /** What a point is for, from the first to be passed to the last. */
  enum Role {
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

    boolean isF() {
      return compareTo(B_MSY) < 0;
    }

    Setting<Optional<Double>> setting() {
      return Setting.optional(
          Types.wordFor(this).word(),
          Types.number(isF() ? Unit.NONE : Unit.T, Bounds.POSITIVE),
          help);
    }

    Level at(double value) {
      return new Level(this, label, value);
    }
  }

  /** One point, under the name that its rule gives it. */
  record Level(Role role, String label, double value) {}

  /** The normal deviate that leaves 5% in one tail. */
  private static final double PRECAUTION = 1.645;

  private static final Setting<Optional<Double>> SIGMA =
      Setting.optional(
          "sigma",
          Types.number(Bounds.between(0, 2)),
          "In place of b_pa: the standard error of ln SSB, for Bpa = Blim exp(1.645 sigma).");
  static final BlockRule BLOCK =
      new BlockRule(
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

  static ReferencePoints read(Settings step, List<Level> ofRule, Basis basis, Problems problems) {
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
      ReferencePoints points = new ReferencePoints(all);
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
    return new ReferencePoints(all);
  }

  /** NaN if it is not known. */
  double value(Role role) {
    return first(role).map(Level::value).orElse(Double.NaN);
  }

  /** The first of these that is known. */
  Optional<Level> first(Role... roles) {
    return Stream.of(roles).filter(all::containsKey).findFirst().map(all::get);
  }

  /** Those that a status is told by, which leaves out the range of FMSY. */
  List<Level> judging(boolean ofF) {
    return all.values().stream()
        .filter(
            level ->
                level.role.isF() == ofF
                    && level.role != Role.F_MSY_LOWER
                    && level.role != Role.F_MSY_UPPER)
        .toList();
  }

  List<Layer> lines(boolean ofF, double from, double to) {
    return judging(ofF).stream()
        .map(
            level ->
                Layer.threshold(
                    level.label, new Point(from, level.value), new Point(to, level.value)))
        .toList();
  }
}
