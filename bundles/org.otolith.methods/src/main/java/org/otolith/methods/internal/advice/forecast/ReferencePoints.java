package org.otolith.methods.internal.advice.forecast;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Declarable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.projection.ReferencePoint;
import org.otolith.methods.internal.shared.projection.ReferencePoint.Role;

/** The reference points of a forecast, from its block, its fit or its first rule. */
record ReferencePoints(Map<Role, ReferencePoint> all) {
  /** The normal deviate that leaves 5% in one tail. */
  private static final double PRECAUTION = 1.645;

  /** In each pair, the first point should not lie above the second. */
  private static final List<List<Role>> ORDERED =
      List.of(
          List.of(Role.B_LIM, Role.B_PA),
          List.of(Role.B_LIM, Role.B_TRIGGER),
          List.of(Role.B_LIM, Role.B_MSY),
          List.of(Role.F_PA, Role.F_LIM),
          List.of(Role.F_MSY, Role.F_LIM),
          List.of(Role.F_MSY_LOWER, Role.F_MSY),
          List.of(Role.F_MSY, Role.F_MSY_UPPER));

  private static final Declarations POINTS =
      new Declarations(Stream.of(Role.values()).map(Role::setting).toArray(Declarable[]::new));
  private static final Setting<Optional<Double>> SIGMA =
      POINTS.optional(
          "sigma",
          SettingTypes.number(Bounds.between(0, 2)),
          "In place of b_pa: the standard error of ln SSB, for Bpa = Blim exp(1.645 sigma).");
  static final BlockSpec BLOCK =
      new Declarations()
          .block(
              "reference_points",
              "For the graphs, the status, the risk and the standard options. What it leaves out is"
                  + " from a production fit, or else from the first rule.",
              POINTS);

  static ReferencePoints read(
      Settings step, List<ReferencePoint> ofRule, ForecastBasis basis, Problems problems) {
    ReferencePoints points = new ReferencePoints(new EnumMap<>(Role.class));
    ofRule.forEach(points::put);
    basis.ownPoints().forEach(points::put);
    step.block(BLOCK).ifPresent(block -> points.read(block, basis, problems));
    return points;
  }

  private void put(ReferencePoint point) {
    all.put(point.role(), point);
  }

  private void read(Settings block, ForecastBasis basis, Problems problems) {
    for (Role role : Role.values()) {
      Optional<Double> value = block.get(role.setting());
      if (value.isPresent() && !role.isF()) {
        basis.requireSsb(role.label, block.place(role.setting()));
      }
      value.map(role::at).ifPresent(this::put);
    }
    boolean hasLimit = all.containsKey(Role.B_LIM);
    if (block.get(SIGMA).isPresent() && (!hasLimit || all.containsKey(Role.B_PA))) {
      throw new ProblemException(
          hasLimit ? "conflicting-settings" : "missing-setting",
          block.place(SIGMA),
          "sigma makes Bpa from Blim; %s",
          hasLimit ? "remove it, or b_pa" : "add b_lim");
    }
    block
        .get(SIGMA)
        .ifPresent(sigma -> put(Role.B_PA.at(value(Role.B_LIM) * Math.exp(PRECAUTION * sigma))));
    for (List<Role> pair : ORDERED) {
      if (value(pair.get(0)) > value(pair.get(1))) {
        problems.warn(
            "reference-points-out-of-order",
            block.place(pair.get(0).setting()),
            "%s is above %s; check the two, and their units",
            pair.get(0).label,
            pair.get(1).label);
      }
    }
  }

  /** Returns the value of a point, or NaN if it is not known. */
  double value(Role role) {
    return first(role).map(ReferencePoint::value).orElse(Double.NaN);
  }

  /** Returns the first of these points that is known. */
  Optional<ReferencePoint> first(Role... roles) {
    return Stream.of(roles).filter(all::containsKey).findFirst().map(all::get);
  }

  /** Returns the points of F or of SSB that a status is told by, without the range of FMSY. */
  List<ReferencePoint> judging(boolean ofF) {
    return all.values().stream()
        .filter(point -> point.role().isF() == ofF)
        .filter(point -> point.role() != Role.F_MSY_LOWER && point.role() != Role.F_MSY_UPPER)
        .toList();
  }

  List<PlotLayer> lines(boolean ofF, double from, double to) {
    return judging(ofF).stream()
        .map(point -> Mark.THRESHOLD.segment(point.label(), from, point.value(), to, point.value()))
        .toList();
  }
}
