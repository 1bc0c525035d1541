package org.otolith.methods.internal.surveyprojection;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.core.internal.surveyprojection.Biology;
import org.otolith.core.internal.surveyprojection.Equilibrium;
import org.otolith.core.internal.surveyprojection.Schedule;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.stock.ByKey;
import org.otolith.methods.internal.stock.Grid;

/** Reads lines that were fitted elsewhere. */
final class GivenLines {
  static final Setting<Optional<Given>> INTERCEPT =
      Setting.optional(
          "intercept",
          Types.series(Unit.NONE),
          "In place of index and catch: Z* without fishing, by age. The first age is that of the"
              + " recruit.");
  static final Setting<Optional<Given>> SLOPE =
      Setting.optional(
          "slope",
          Types.series(Unit.NONE),
          "With it: the rise in Z* for each unit of the ratio, by age.");

  private GivenLines() {}

  static Schedule read(Settings settings, Problems problems) {
    refuseWhatNeedsAnIndex(settings, problems);
    Given intercept = settings.get(INTERCEPT).orElseThrow();
    Grid lines = new Grid("intercept", byAge(intercept, "intercept"));
    if (lines.ages().isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          lines.place(),
          "intercept decides the ages, and has none; name them, as in [2..6 = 0.2, 7..15 = 0.8]");
    }
    Given weights = settings.get(BiologyInputs.WEIGHT);
    Grid weight = new Grid("weight", byAge(weights, "weight"));
    byAge(settings.get(BiologyInputs.SELECTION), "selection");
    settings.get(BiologyInputs.MATURITY).ifPresent(given -> byAge(given, "maturity"));
    // A line written as 7+ serves all the older ages that have a weight.
    int open =
        lines.hasPlusGroup() && !weight.ages().isEmpty()
            ? Math.max(lines.ages().last(), weight.ages().last())
            : lines.ages().last();
    Optional<Integer> plus = settings.get(SurveyInputs.PLUS_GROUP);
    int last = plus.orElse(open);
    if (plus.isPresent() && last <= lines.ages().first()) {
      throw new ProblemException(
          "wrong-plus-group",
          settings.place(SurveyInputs.PLUS_GROUP),
          "the plus group must be above the first age, %s; correct it",
          lines.ages().first());
    }
    boolean plusGroup =
        settings.isWritten(SurveyInputs.PLUS_GROUP)
            ? plus.isPresent()
            : Stream.of(lines, weight)
                .anyMatch(grid -> grid.hasPlusGroup() && grid.ages().last() == last);
    Span ages = new Span(lines.ages().first(), last);
    Map<Integer, Double> intercepts =
        ByKey.age(
            "intercept",
            intercept,
            ages,
            Bounds.between(-Equilibrium.MOST_F, Equilibrium.MOST_F),
            true,
            problems);
    Map<Integer, Double> slopes =
        ByKey.age("slope", settings.get(SLOPE).orElseThrow(), ages, Bounds.ANY, true, problems);
    Biology biology =
        BiologyInputs.read(
            settings, AgeMatrix.of(new Span(0, 0), ages, (year, age) -> 1), plusGroup, problems);
    return new Schedule(
        ages,
        ages.stream()
            .mapToObj(
                age ->
                    new Schedule.Age(
                        Objects.requireNonNull(intercepts.get(age)),
                        Objects.requireNonNull(slopes.get(age)),
                        biology.fishable(0, age),
                        biology.spawning(0, age)))
            .toList(),
        plusGroup);
  }

  private static Given byAge(Given given, String name) {
    if (given.table().key(Column.YEAR).isPresent()) {
      throw new ProblemException(
          "wrong-shape",
          given.place(),
          "without an index there are no years, so %s must be by age alone; pick one year, as in"
              + " x[year = ...]",
          name);
    }
    return given;
  }

  private static void refuseWhatNeedsAnIndex(Settings settings, Problems problems) {
    String remedy =
        " needs an index and a catch; remove it, or give those in place of intercept and slope";
    Stream.of(SurveyInputs.TIMING, SurveyInputs.POOLED, SurveyInputs.AVERAGE, Options.RECRUITS)
        .filter(setting -> settings.get(setting).isPresent())
        .forEach(
            setting ->
                problems.error(
                    "unused-setting", settings.place(setting), "%s%s", setting.name(), remedy));
    settings
        .blocks()
        .forEach(
            block ->
                problems.error(
                    "unused-setting", block.place(), "%s%s", block.signature().name(), remedy));
    problems.stopOnErrors();
  }
}
