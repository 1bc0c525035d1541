package org.otolith.methods.internal.advice.mse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.core.internal.advice.mse.AgeOperatingModel;

/** The seasons of a year, and the F that a strategy fixes in some. */
final class SeasonSettings {
  private static final Setting<Optional<Double>> LENGTH =
      Setting.optional(
          "length",
          SettingTypes.number(Bounds.between(0.001, 1)),
          "an equal share",
          "Its share of the year, and so of M and growth.");
  private static final Setting<Optional<Double>> SHARE =
      Setting.optional(
          "share", SettingTypes.PROPORTION, "its length", "Its share of the year's F.");
  static final BlockSpec BLOCK =
      new BlockSpec(
          Signature.of("season", "One part of the year, in the order written.", LENGTH, SHARE),
          true,
          false);
  static final Setting<Optional<Map<ListKey, Double>>> FIXED_F =
      Setting.optional(
          "fixed_f",
          SettingTypes.keyed(SettingTypes.number(Bounds.between(0, 50)), "[summer = 0.1]"),
          "The F of some seasons, whatever the rule. The rule's F then falls in the others.");

  private final List<String> names;
  private final List<AgeOperatingModel.Part> parts;

  SeasonSettings(Settings step) {
    List<Settings> blocks = step.blocks(BLOCK);
    names = blocks.stream().map(block -> block.label().orElseThrow()).toList();
    parts =
        blocks.isEmpty()
            ? List.of(new AgeOperatingModel.Part(1, 1, 0))
            : blocks.stream()
                .map(
                    block -> {
                      double length = block.get(LENGTH).orElse(1.0 / blocks.size());
                      return new AgeOperatingModel.Part(length, block.get(SHARE).orElse(length), 0);
                    })
                .toList();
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

  /** From 0. */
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

  List<AgeOperatingModel.Part> of(Settings strategy) {
    Map<Integer, Double> fixed = new HashMap<>();
    strategy
        .get(FIXED_F)
        .ifPresent(all -> all.forEach((key, f) -> fixed.put(find(key.text(), key.place()), f)));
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
    return IntStream.range(0, parts.size())
        .mapToObj(
            i ->
                new AgeOperatingModel.Part(
                    parts.get(i).length(),
                    fixed.containsKey(i) ? 0 : parts.get(i).share() / left,
                    fixed.getOrDefault(i, 0.0)))
        .toList();
  }
}
