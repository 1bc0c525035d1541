package org.otolith.methods.internal.advice.surveyprojection;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.CatchRatioTarget;
import org.otolith.core.internal.advice.surveyprojection.OptionOutlook;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.advice.surveyprojection.SurveyProjectionAnalysis;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.index.SingleIndexReader;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * The options of a step, each with a target for every year after the last survey.
 *
 * @param interim how many of those years have a known catch
 * @param recruits the index at the first age, by year of survey
 */
record ProjectionOptions(List<Option> all, int interim, Map<Integer, Double> recruits) {
  /** Recruits this many times outside all that were seen are likely on another scale. */
  private static final double SUSPECT = 3;

  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<LocatedTable>> RECRUITS =
      DECLARED.optional(
          "recruits",
          SettingTypes.TABLE,
          "The index at the first age in the surveys to come: a number, or by year of survey."
              + " Options need it.");
  static final Setting<Integer> YEARS =
      DECLARED.number(
          "years_ahead",
          SettingTypes.whole(Bounds.between(1, 20)),
          1,
          "How many years each option covers, after those whose catch is known.");

  /** A word, or else numbers. */
  private record Ratio(CatchRatioTarget.Kind kind, Optional<LocatedTable> given) {}

  private static final Setting<Optional<Ratio>> RATIO =
      Setting.optional(
          "ratio",
          SettingTypes.word(
                  new TreeMap<>(
                      Map.of(
                          "last_ratio",
                          CatchRatioTarget.Kind.LAST_RATIO,
                          "ratio_01",
                          CatchRatioTarget.Kind.RATIO_01,
                          "ratio_max",
                          CatchRatioTarget.Kind.RATIO_MAX)))
              .map(kind -> new Ratio(kind, Optional.empty()))
              .or(
                  SettingTypes.series(Unit.NONE)
                      .map(given -> new Ratio(CatchRatioTarget.Kind.RATIO, Optional.of(given)))),
          "Catch over index: a number, a series by year, the last observed, or a reference point.");
  private static final Setting<Optional<LocatedTable>> CATCH =
      Setting.optional(
          "catch",
          SettingTypes.series(Unit.T),
          "Instead, the catch: a number, or a series by year.");
  static final BlockSpec BLOCK =
      DECLARED.labelledBlock("option", "One way to fish in the years ahead.", RATIO, CATCH);

  /** One option. */
  record Option(String name, List<CatchRatioTarget> targets) {}

  List<OptionOutlook> project(SurveyProjectionAnalysis analysis, double recruitEffect) {
    return all.stream()
        .map(
            option ->
                analysis.project(
                    option.targets(),
                    year -> recruitEffect * Objects.requireNonNull(recruits.get(year))))
        .toList();
  }

  static ProjectionOptions read(
      Settings settings, SurveyIndexAtAge survey, AnnualCatches catches, Problems problems) {
    List<Settings> blocks = settings.blocks(BLOCK);
    if (blocks.isEmpty()) {
      if (settings.get(RECRUITS).isPresent() || settings.isWritten(YEARS)) {
        problems.note(
            "nothing-to-project",
            settings.place(),
            "there is no option to project, so recruits and years_ahead have no effect");
      }
      return new ProjectionOptions(List.of(), 0, Map.of());
    }
    int last = survey.years().last();
    YearAgeGrid index = SurveyIndexSettings.grid(settings);
    problems.addFolded(
        survey.index().ages().stream()
            .filter(age -> Double.isNaN(survey.index().at(last, age)))
            .mapToObj(
                age ->
                    Problem.error(
                        "missing-value",
                        index.placeOf(last, age),
                        "the options start from the survey of %s, which lacks age %s; supply it, or"
                            + " filter that year out",
                        last,
                        age))
            .toList());
    int interim = catches.interim().size();
    int first = survey.timing().yearAfter(last) + interim;
    Span years = new Span(first, first + settings.get(YEARS) - 1);
    List<Option> all =
        blocks.stream()
            .map(
                block ->
                    new Option(
                        block.label().orElseThrow(),
                        Stream.concat(
                                catches.interim().stream()
                                    .map(
                                        caught ->
                                            new CatchRatioTarget(
                                                CatchRatioTarget.Kind.CATCH, caught)),
                                targets(block, years, problems).stream())
                            .toList()))
            .toList();
    return new ProjectionOptions(
        all,
        interim,
        recruits(settings, survey, new Span(last + 1, last + interim + years.size()), problems));
  }

  private static List<CatchRatioTarget> targets(Settings block, Span years, Problems problems) {
    if (block.get(RATIO).isPresent() == block.get(CATCH).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(),
          "an option has one target; give either ratio = ... or catch = ...");
    }
    CatchRatioTarget.Kind kind =
        block.get(RATIO).map(Ratio::kind).orElse(CatchRatioTarget.Kind.CATCH);
    return block
        .get(RATIO)
        .flatMap(Ratio::given)
        .or(() -> block.get(CATCH))
        .map(
            given ->
                ValuesByAgeOrYear.year(
                        kind == CatchRatioTarget.Kind.CATCH ? "catch" : "ratio",
                        given,
                        years,
                        Bounds.NOT_NEGATIVE,
                        problems)
                    .values()
                    .stream()
                    .map(value -> new CatchRatioTarget(kind, value))
                    .toList())
        .orElseGet(() -> Collections.nCopies(years.size(), new CatchRatioTarget(kind, 0)));
  }

  private static Map<Integer, Double> recruits(
      Settings settings, SurveyIndexAtAge survey, Span surveys, Problems problems) {
    int age = survey.ages().first();
    LocatedTable given =
        settings
            .get(RECRUITS)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        settings.place(),
                        "the options need the index at age %s in the surveys of %s; add recruits ="
                            + " ..., on the scale of the index",
                        age,
                        surveys));
    Map<Integer, Double> recruits =
        ValuesByAgeOrYear.year(
            "recruits", SingleIndexReader.series(given), surveys, Bounds.NOT_NEGATIVE, problems);
    DoubleSummaryStatistics seen =
        survey.years().stream()
            .mapToDouble(year -> survey.numbers(year, age))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (recruits.values().stream()
        .anyMatch(
            one -> one > SUSPECT * seen.getMax() || (one > 0 && one < seen.getMin() / SUSPECT))) {
      problems.warn(
          "doubtful-scale",
          given.place(),
          "recruits lies far outside the %s to %s that the survey has seen at age %s; give it on"
              + " the scale of the index",
          NumberText.rounded(seen.getMin(), 4),
          NumberText.rounded(seen.getMax(), 4),
          age);
    }
    return recruits;
  }
}
