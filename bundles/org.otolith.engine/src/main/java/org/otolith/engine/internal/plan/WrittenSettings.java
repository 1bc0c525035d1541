package org.otolith.engine.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;

/**
 * The settings and blocks that are written in a step, a block or a call.
 *
 * @param place the place of the name of that step, block or call
 * @param faults unknown and doubled settings and blocks, which are not among the others
 */
public record WrittenSettings(
    Place place, List<Assignment> settings, List<Block> blocks, List<Problem> faults) {
  /** One setting, with the source text of its value. */
  public record Assignment(String name, PlannedExpression value, String text) {}

  /** One nested block. */
  public record Block(String name, Optional<String> label, WrittenSettings body) {
    /** Returns the block's name and label, such as {@code option "F0.1"}. */
    public String heading() {
      return name + label.map(text -> " \"" + text + "\"").orElse("");
    }
  }

  public Optional<Assignment> find(String name) {
    return settings.stream().filter(setting -> setting.name.equals(name)).findFirst();
  }

  public List<PlannedExpression> expressions() {
    return Stream.concat(
            settings.stream().map(Assignment::value),
            blocks.stream().flatMap(block -> block.body.expressions().stream()))
        .toList();
  }

  /**
   * Returns these settings laid over those of a base. A block replaces the whole block of the same
   * name and label.
   */
  public WrittenSettings over(WrittenSettings base) {
    Map<String, Assignment> allSettings = new LinkedHashMap<>();
    Map<String, Block> allBlocks = new LinkedHashMap<>();
    List<Problem> allFaults = new ArrayList<>();
    for (WrittenSettings body : List.of(base, this)) {
      body.settings.forEach(setting -> allSettings.put(setting.name, setting));
      body.blocks.forEach(block -> allBlocks.put(block.heading(), block));
      allFaults.addAll(body.faults);
    }
    return new WrittenSettings(
        place, List.copyOf(allSettings.values()), List.copyOf(allBlocks.values()), allFaults);
  }
}
