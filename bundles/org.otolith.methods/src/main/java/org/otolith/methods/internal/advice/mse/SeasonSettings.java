package org.otolith.methods.internal.advice.mse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.mse.AgeOperatingModel;

/** The seasons of a year, and the F that a strategy fixes in some. */
final class SeasonSettings {
  private static final Declarations SEASON = new Declarations();
  private static final Setting<Optional<Double>> LENGTH =
      SEASON.optional(
          "length",
          SettingTypes.number(Bounds.between(0.001, 1)),
          "an equal share",
          "The season's share of the year, and so of M and growth.");
  private static final Setting<Optional<Double>> SHARE =
      SEASON.optional(
          "share", SettingTypes.PROPORTION, "its length", "The season's share of the year's F.");
  static final BlockSpec BLOCK =
      new Declarations()
          .labelledBlock("season", "One part of the year, in the order written.", SEASON);
  static final Setting<Optional<Map<ListKey, Double>>> FIXED_F =
      Setting.optional(
          "fixed_f",
          SettingTypes.keyed(SettingTypes.number(Bounds.between(0, 50)), "[summer = 0.1]"),
          "The F of some seasons, whatever the rule. The rule's F then falls in the others.");

  private final List<String> names;
  private final List<AgeOperatingModel.Part> parts = new ArrayList<>();

  SeasonSettings(Settings step) {
    List<Settings> blocks = step.blocks(BLOCK);
    names = blocks.stream().map(block -> block.label().orElseThrow()).toList();
    for (Settings block : blocks) {
      double length = block.get(LENGTH).orElse(1.0 / blocks.size());
      parts.add(new AgeOperatingModel.Part(length, block.get(SHARE).orElse(length), 0));
    }
    if (parts.isEmpty()) {
      parts.add(new AgeOperatingModel.Part(1, 1, 0));
    }
    requireWhole(blocks, "length", AgeOperatingModel.Part::length);
    requireWhole(blocks, "share", AgeOperatingModel.Part::share);
  }

  private void requireWhole(
      List<Settings> blocks, String name, ToDoubleFunction<AgeOperatingModel.Part> value) {
    double sum = parts.stream().mapToDouble(value).sum();
    if (Math.abs(sum - 1) > 1e-6) {
      throw new ProblemException(
          "inconsistent-values",
          blocks.get(0).place(),
          "the %ss of the seasons sum to %s; give each a %s, so that they sum to 1",
          name,
          NumberText.rounded(sum, 7),
          name);
    }
  }

  /** Returns the position of a season, counted from 0. */
  int find(String name, Place place) {
    if (!names.contains(name)) {
      throw new ProblemException(
          "unknown-name",
          place,
          "there is no season '%s'; %s",
          name,
          names.isEmpty() ? "add season \"" + name + "\" { }" : Wording.suggest(name, names));
    }
    return names.indexOf(name);
  }

  /** Returns the seasons under one strategy, whose rule shares its F among those it leaves open. */
  List<AgeOperatingModel.Part> of(Settings strategy) {
    Map<Integer, Double> fixed = new HashMap<>();
    strategy
        .get(FIXED_F)
        .orElse(Map.of())
        .forEach((key, f) -> fixed.put(find(key.text(), key.place()), f));
    double left =
        IntStream.range(0, parts.size())
            .filter(i -> !fixed.containsKey(i))
            .mapToDouble(i -> parts.get(i).share())
            .sum();
    if (left == 0) {
      throw new ProblemException(
          "conflicting-settings",
          strategy.place(FIXED_F),
          "no season with a share of F is left for the rule; take one out of fixed_f");
    }
    List<AgeOperatingModel.Part> seasons = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      double share = fixed.containsKey(i) ? 0 : parts.get(i).share() / left;
      seasons.add(
          new AgeOperatingModel.Part(parts.get(i).length(), share, fixed.getOrDefault(i, 0.0)));
    }
    return seasons;
  }
}
