package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.otolith.api.internal.problem.Wording;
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
import org.otolith.core.internal.advice.surveyprojection.CatchRatioTarget.Kind;
import org.otolith.core.internal.advice.surveyprojection.SurveyCatchOptions;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.index.SingleIndexReader;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads the options of a step, and the recruits that they assume. */
final class ProjectionOptions {
  /** Recruits this many times outside all that were seen are likely on another scale. */
  private static final double SUSPECT = 3;

  static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<LocatedTable>> RECRUITS =
      DECLARED.optional(
          "recruits",
          SettingTypes.TABLE,
          "The index at the first age in the surveys to come: a number, or by year of survey."
              + " Options need it.");
  private static final Setting<Integer> YEARS =
      DECLARED.number(
          "years_ahead",
          SettingTypes.whole(Bounds.between(1, 20)),
          1,
          "How many years each option covers, after those whose catch is known.");

  /** A target that is named by a word, or else given as numbers. */
  private record Ratio(Kind kind, Optional<LocatedTable> given) {}

  private static final Map<String, Kind> WORDS =
      new TreeMap<>(
          Map.of(
              "last_ratio",
              Kind.LAST_RATIO,
              "ratio_01",
              Kind.RATIO_01,
              "ratio_max",
              Kind.RATIO_MAX));
  private static final Setting<Optional<Ratio>> RATIO =
      Setting.optional(
          "ratio",
          SettingTypes.word(WORDS)
              .map(kind -> new Ratio(kind, Optional.empty()))
              .or(
                  SettingTypes.series(Unit.NONE)
                      .map(given -> new Ratio(Kind.RATIO, Optional.of(given)))),
          "Catch over index: a number, a series by year, the last observed, or a reference point.");
  private static final Setting<Optional<LocatedTable>> CATCH =
      Setting.optional(
          "catch",
          SettingTypes.series(Unit.T),
          "Instead, the catch: a number, or a series by year.");
  static final BlockSpec BLOCK =
      DECLARED.labelledBlock("option", "One way to fish in the years ahead.", RATIO, CATCH);

  private ProjectionOptions() {}

  static SurveyCatchOptions read(
      Settings settings, SurveyIndexAtAge survey, AnnualCatches catches, Problems problems) {
    if (settings.blocks(BLOCK).isEmpty()) {
      if (settings.get(RECRUITS).isPresent() || settings.isWritten(YEARS)) {
        problems.note(
            "nothing-to-project",
            settings.place(),
            "there is no option to project, so recruits and years_ahead have no effect");
      }
      return new SurveyCatchOptions(Map.of(), 0, Map.of());
    }
    int last = survey.years().last();
    YearAgeGrid index = SurveyIndexSettings.grid(settings);
    List<Problem> gaps = new ArrayList<>();
    for (int age : survey.index().ages().where(age -> Double.isNaN(survey.index().at(last, age)))) {
      gaps.add(
          Problem.error(
              "missing-value",
              index.placeOf(last, age),
              "the options start from the survey of %s, which lacks age %s; supply it, or filter"
                  + " that year out",
              last,
              age));
    }
    problems.addFolded(gaps);
    int interim = catches.interim().size();
    int first = survey.timing().yearAfter(last) + interim;
    Span years = new Span(first, first + settings.get(YEARS) - 1);
    Map<String, List<CatchRatioTarget>> options = new LinkedHashMap<>();
    for (Settings block : settings.blocks(BLOCK)) {
      List<CatchRatioTarget> targets = new ArrayList<>();
      catches.interim().forEach(caught -> targets.add(new CatchRatioTarget(Kind.CATCH, caught)));
      targets.addAll(targets(block, years, problems));
      options.put(block.label().orElseThrow(), targets);
    }
    Span surveys = new Span(last + 1, last + interim + years.size());
    return new SurveyCatchOptions(options, interim, recruits(settings, survey, surveys, problems));
  }

  private static List<CatchRatioTarget> targets(Settings block, Span years, Problems problems) {
    if (block.get(RATIO).isPresent() == block.get(CATCH).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(),
          "an option has one target; give either ratio = ... or catch = ...");
    }
    Ratio target = block.get(RATIO).orElse(new Ratio(Kind.CATCH, block.get(CATCH)));
    if (target.given.isEmpty()) {
      return Collections.nCopies(years.size(), new CatchRatioTarget(target.kind, 0));
    }
    String name = Wording.word(target.kind);
    Map<Integer, Double> values =
        ValuesByAgeOrYear.year(name, target.given.get(), years, Bounds.NOT_NEGATIVE, problems);
    return values.values().stream().map(value -> new CatchRatioTarget(target.kind, value)).toList();
  }

  private static Map<Integer, Double> recruits(
      Settings settings, SurveyIndexAtAge survey, Span surveys, Problems problems) {
    int age = survey.ages().first();
    if (settings.get(RECRUITS).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          settings.place(),
          "the options need the index at age %s in the surveys of %s; add recruits = ..., on the"
              + " scale of the index",
          age,
          surveys);
    }
    LocatedTable given = SingleIndexReader.series(settings.get(RECRUITS).orElseThrow());
    Map<Integer, Double> recruits =
        ValuesByAgeOrYear.year("recruits", given, surveys, Bounds.NOT_NEGATIVE, problems);
    DoubleSummaryStatistics seen = survey.recruits();
    Predicate<Double> suspect =
        index -> index > SUSPECT * seen.getMax() || (index > 0 && index < seen.getMin() / SUSPECT);
    if (recruits.values().stream().anyMatch(suspect)) {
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
