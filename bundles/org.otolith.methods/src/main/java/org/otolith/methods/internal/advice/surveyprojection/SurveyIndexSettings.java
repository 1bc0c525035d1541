package org.otolith.methods.internal.advice.surveyprojection;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.IndexProjectionSchedule;
import org.otolith.core.internal.advice.surveyprojection.SurveyBiology;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.advice.surveyprojection.SurveyTiming;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.index.SingleIndexReader;
import org.otolith.methods.internal.shared.screening.DataScreening;
import org.otolith.methods.internal.shared.stock.RaggedPlusGroupRows;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads the index, and the settings that choose among its ages and years. */
final class SurveyIndexSettings {
  private static final int USUAL_YEARS = 3;
  private static final int FEWEST_SURVEYS = 4;

  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<LocatedTable>> INDEX =
      DECLARED.optional(
          "index",
          SettingTypes.TABLE,
          "One survey's index of numbers, by year and age, in any unit.");
  static final Setting<Optional<SurveyTiming>> TIMING =
      DECLARED.optional(
          "timing",
          SettingTypes.word(SurveyTiming.class),
          "Whether the survey comes before or after most of its year's catch. It is required with"
              + " an index.");
  static final Setting<Optional<LocatedTable>> CATCH =
      DECLARED.optional(
          "catch",
          SettingTypes.series(Unit.T),
          "The total catch of each year. Years after the last survey are projected with it, before"
              + " any option.");
  static final Setting<Optional<Integer>> PLUS_GROUP =
      DECLARED.optional(
          "plus_group",
          SettingTypes.whole(Bounds.between(1, 999)),
          "the last age, if it is written as 10+",
          "The age from which all older fish are gathered.");
  static final Setting<Optional<Span>> POOLED =
      DECLARED.optional(
          "pooled",
          SettingTypes.RANGE,
          "all but the last",
          "The ages of the pooled line, of the mean Z* and of the mean residual.");
  static final Setting<Optional<Span>> AVERAGE =
      DECLARED.optional(
          "average",
          SettingTypes.RANGE,
          "the last three",
          "The surveys whose mean weights and proportions hold in the future.");

  private SurveyIndexSettings() {}

  static YearAgeGrid grid(Settings settings) {
    return SingleIndexReader.of("index", settings.get(INDEX).orElseThrow());
  }

  static SurveyIndexAtAge read(Settings settings, Problems problems) {
    YearAgeGrid grid = grid(settings);
    if (grid.years().size() < FEWEST_SURVEYS || grid.ages().size() < 2) {
      throw new ProblemException(
          "too-few-years",
          grid.place(),
          "the index needs at least four years and two ages; give a table by year and age");
    }
    SurveyTiming timing = timing(settings, problems);
    Span years = grid.yearSpan();
    Span ages = grid.ageSpan();
    OptionalInt plus = plusGroup(settings, grid, ages);
    grid.refuseNegatives(years, ages, problems);
    problems.stopOnErrors();
    new DataScreening(grid, years, ages, problems).asNumbers();
    AgeMatrix index =
        new RaggedPlusGroupRows(grid, "index", "values")
            .numbers(years, ages, plus.orElse(ages.last()), problems);
    SurveyBiology biology =
        new SurveyBiologySettings(index, problems).read(settings, plus.isPresent());
    SurveyIndexAtAge survey = new SurveyIndexAtAge(index, biology, plus, timing);
    warnOfGaps(grid, survey, problems);
    return survey;
  }

  private static SurveyTiming timing(Settings settings, Problems problems) {
    if (settings.get(TIMING).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          settings.place(),
          "the survey's timing decides which catch falls between two surveys; add timing = late if"
              + " it follows most of its year's catch, or timing = early");
    }
    SurveyTiming timing = settings.get(TIMING).orElseThrow();
    Table table = settings.get(INDEX).orElseThrow().table();
    double start = table.find("start").map(column -> column.cell(0).number()).orElse(Double.NaN);
    double end = table.find("end").map(column -> column.cell(0).number()).orElse(Double.NaN);
    double middle = (start + end) / 2;
    if (timing == SurveyTiming.LATE ? middle < 0.5 : middle > 0.5) {
      problems.warn(
          "index-timing",
          settings.place(TIMING),
          "the index's file puts the survey at %s of the year; correct the timing, or acknowledge"
              + " this warning if the fishery's season makes it right",
          NumberText.rounded(middle, 2));
    }
    return timing;
  }

  private static OptionalInt plusGroup(Settings settings, YearAgeGrid grid, Span ages) {
    Optional<Integer> plus = settings.get(PLUS_GROUP);
    if (plus.isEmpty()) {
      if (grid.hasPlusGroup() && settings.isWritten(PLUS_GROUP)) {
        throw new ProblemException(
            "wrong-plus-group",
            settings.place(PLUS_GROUP),
            "the index ends in the plus group %s+, which is not one cohort; to do without it,"
                + " filter the index by age",
            ages.last());
      }
      return grid.hasPlusGroup() ? OptionalInt.of(ages.last()) : OptionalInt.empty();
    }
    if (plus.get() <= ages.first() || plus.get() > ages.last()) {
      throw new ProblemException(
          "wrong-plus-group",
          settings.place(PLUS_GROUP),
          "the index has ages %s, and its plus group must be one of them, above the first; correct"
              + " it",
          ages);
    }
    return OptionalInt.of(plus.get());
  }

  private static void warnOfGaps(YearAgeGrid grid, SurveyIndexAtAge survey, Problems problems) {
    List<YearAge> zeros = survey.cellsWhere(number -> number == 0);
    if (!zeros.isEmpty()) {
      problems.warn(
          "zero-index",
          grid.placeOf(zeros.get(0).year(), zeros.get(0).age()),
          "the index is 0 in %s, first here; 0 has no logarithm, so each Z* that rests on one is"
              + " left out; drop an age that is often 0, or lower the plus group",
          Wording.count(zeros.size(), "cell"));
    }
    List<YearAge> gaps = survey.cellsWhere(Double::isNaN);
    if (!gaps.isEmpty()) {
      List<Integer> unweighed = survey.years().where(year -> Double.isNaN(survey.fishable(year)));
      problems.warn(
          "missing-index",
          grid.placeOf(gaps.get(0).year(), gaps.get(0).age()),
          "the index is missing in %s, first at age %s in %s, so each Z* that rests on one is left"
              + " out%s; supply them, as 0 if no fish were seen",
          Wording.count(gaps.size(), "cell"),
          gaps.get(0).age(),
          gaps.get(0).year(),
          unweighed.isEmpty()
              ? ""
              : ", as are the catches on both sides of the survey of "
                  + Wording.runs(Column.YEAR, unweighed));
    }
  }

  static Span pooled(Settings settings, SurveyIndexAtAge survey) {
    Span pooled = settings.get(POOLED).orElse(survey.followedAges());
    if (!survey.followedAges().contains(pooled)) {
      throw new ProblemException(
          "outside-data",
          settings.place(POOLED),
          "only ages %s can be followed to the next survey; choose within those",
          survey.followedAges());
    }
    return pooled;
  }

  static Span average(Settings settings, SurveyIndexAtAge survey) {
    Span years = survey.years();
    Span average =
        settings.get(AVERAGE).orElse(new Span(years.last() - USUAL_YEARS + 1, years.last()));
    if (!years.contains(average)) {
      throw new ProblemException(
          "outside-data",
          settings.place(AVERAGE),
          "the index has years %s; choose within those",
          years);
    }
    return average;
  }

  static void requireWeights(Settings settings, IndexProjectionSchedule schedule, Span average) {
    boolean mature = settings.get(SurveyBiologySettings.MATURITY).isPresent();
    for (int age : schedule.ages()) {
      if (Double.isNaN(schedule.at(age).fishable())
          || (mature && Double.isNaN(schedule.at(age).spawning()))) {
        throw new ProblemException(
            "too-few-data",
            settings.place(SurveyBiologySettings.WEIGHT),
            "no fish of age %s was weighed in %s; supply a weight, or average other years",
            age,
            Wording.runs(Column.YEAR, average.stream().boxed().toList()));
      }
    }
  }
}
