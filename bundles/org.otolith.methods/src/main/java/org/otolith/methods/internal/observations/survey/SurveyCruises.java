package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.observations.survey.SurveyCruise.CruiseStratum;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** The surveys of a step, laid out in their strata. */
final class SurveyCruises {
  /** What is done where a stratum has no set. */
  enum EmptyStrata {
    NO_TOTAL,
    SAMPLED,
    COMMON
  }

  /**
   * Post-strata and strata cover the same area if their sizes differ by no more than this share.
   */
  private static final double SAME_AREA = 0.01;

  static final Declarations DECLARED = new Declarations();
  private static final Setting<RecordTable> STRATA =
      DECLARED.required(
          "strata",
          RecordTable.TYPE,
          "A row for each stratum, with its size; by year too, if that changes.");
  private static final Setting<Boolean> FINITE =
      DECLARED.flag(
          "finite_population",
          true,
          "Whether variances have the finite population correction. It needs trawlable units.");
  private static final Setting<SurveyDesign.SingleSet> SINGLE =
      DECLARED.word(
          "single_set",
          SurveyDesign.SingleSet.UNKNOWN,
          "What a stratum with one set adds to the variance: an unknown amount, which leaves the"
              + " year without errors; nothing; or the mean of what the others add.");
  private static final Setting<EmptyStrata> EMPTY =
      DECLARED.word(
          "empty_strata",
          EmptyStrata.NO_TOTAL,
          "Where a stratum has no set, the mean is over the others. The year then has no total, or"
              + " that of the strata sampled; or every year keeps only the strata common to all.");
  static final Setting<Optional<RecordTable>> POST_STRATA =
      DECLARED.optional(
          "post_strata",
          RecordTable.TYPE,
          "A second division of the same area, drawn after the survey, with sizes as in strata.");
  private static final Setting<ColumnName> POST_STRATUM =
      RecordTable.column(
          DECLARED,
          "post_stratum",
          "The column that names the post-stratum, in sets and post_strata.");
  static final TableSpec THIN_STRATA =
      TableSpec.of(
              "thin_strata",
              "Strata with one set or none",
              "With their share of the area.",
              StrataTable.KEY,
              ColumnSpec.value("sets"),
              ColumnSpec.value("share", Unit.PERCENT))
          .opened();

  final List<SurveyCruise> surveys;
  final List<ColumnSpec> keys;
  final boolean inUnits;
  final boolean finite;
  private final List<SurveyCruise> fished = new ArrayList<>();
  private final SurveyDesign.SingleSet single;
  private final EmptyStrata empty;

  SurveyCruises(Settings step, SurveySets tows, IntPredicate used, Problems problems) {
    StrataTable strata =
        new StrataTable(step, step.get(STRATA), step.get(SurveySets.STRATUM), tows, problems);
    Optional<StrataTable> postStrata =
        step.get(POST_STRATA)
            .map(records -> new StrataTable(step, records, step.get(POST_STRATUM), tows, problems));
    keys = tows.surveys.keys();
    inUnits = strata.inUnits();
    finite = inUnits && step.get(FINITE);
    single = step.get(SINGLE);
    empty = step.get(EMPTY);
    if (postStrata.isEmpty()) {
      DependentSettings.refuse(step, POST_STRATA.name(), problems, POST_STRATUM);
    } else if (empty == EmptyStrata.COMMON) {
      problems.error(
          "conflicting-settings",
          step.place(EMPTY),
          "post-strata cover the whole area, so strata cannot be left out of it; remove"
              + " empty_strata or post_strata");
    }
    RepeatedProblems faults = new RepeatedProblems();
    for (Group group : tows.surveys.all()) {
      String series = DistinctCombinations.describe(tows.by, group.firstRow());
      double year =
          tows.records.has(Column.YEAR) ? group.key().get(tows.by.size()).number() : Double.NaN;
      List<CruiseStratum> before = strata.of(group, used, faults);
      List<CruiseStratum> after =
          postStrata.map(table -> table.of(group, used, faults)).orElse(List.of());
      fished.add(new SurveyCruise(group, series, year, before, after));
    }
    faults.report(problems);
    problems.stopOnErrors();
    surveys = empty == EmptyStrata.COMMON ? inCommonStrata() : fished;
    surveys.forEach(cruise -> check(cruise, step));
    warnOfThinStrata(step, problems);
  }

  private void check(SurveyCruise cruise, Settings step) {
    String where = cruise.group().where();
    if (cruise.sampled().isEmpty()) {
      String message =
          empty == EmptyStrata.COMMON
              ? "no stratum has sets in every year; filter out the thin years, or remove"
                  + " empty_strata"
              : "no set" + where + " is of the time of day in use; filter it out, or use all sets";
      throw new ProblemException("too-few-data", step.place(SurveySets.SETS), "%s", message);
    }
    double ratio = SurveyCruise.size(cruise.postStrata()) / SurveyCruise.size(cruise.strata());
    if (step.get(POST_STRATA).isPresent() && Math.abs(ratio - 1) > SAME_AREA) {
      throw new ProblemException(
          "inconsistent-values",
          step.place(POST_STRATA),
          "the post-strata add up to %s of the strata%s; give both the same area, in one unit",
          AmountWording.percent(ratio),
          where);
    }
  }

  private List<SurveyCruise> inCommonStrata() {
    Map<String, Set<Cell>> common = new HashMap<>();
    for (SurveyCruise cruise : fished) {
      List<Cell> sampled = cruise.sampled().stream().map(CruiseStratum::name).toList();
      common.computeIfAbsent(cruise.series(), series -> new HashSet<>(sampled)).retainAll(sampled);
    }
    List<SurveyCruise> narrowed = new ArrayList<>();
    for (SurveyCruise cruise : fished) {
      Set<Cell> names = common.getOrDefault(cruise.series(), Set.of());
      List<CruiseStratum> kept =
          cruise.strata().stream().filter(stratum -> names.contains(stratum.name())).toList();
      narrowed.add(
          new SurveyCruise(cruise.group(), cruise.series(), cruise.year(), kept, List.of()));
    }
    return narrowed;
  }

  /** Names the strata or post-strata that have just so many sets. */
  private static List<String> withSets(
      List<SurveyCruise> cruises, Function<SurveyCruise, List<CruiseStratum>> strata, int sets) {
    List<String> names = new ArrayList<>();
    for (SurveyCruise cruise : cruises) {
      for (CruiseStratum stratum : strata.apply(cruise)) {
        if (stratum.sets().size() == sets) {
          names.add(stratum.name().written() + cruise.group().where());
        }
      }
    }
    return names;
  }

  private void warnOfThinStrata(Settings step, Problems problems) {
    List<String> lone = withSets(surveys, SurveyCruise::strata, 1);
    if (!lone.isEmpty() && !step.isWritten(SINGLE)) {
      problems.warn(
          "stratum-without-variance",
          step.place(SurveySets.SETS),
          "there is only one set in stratum %s, which gives no variance, so that survey has no"
              + " standard errors; merge strata, or choose single_set = average",
          Wording.list(lone));
    }
    for (Setting<?> table : List.of(POST_STRATA, STRATA)) {
      boolean post = table.equals(POST_STRATA);
      List<String> unsampled =
          withSets(surveys, post ? SurveyCruise::postStrata : SurveyCruise::strata, 0);
      if (!unsampled.isEmpty() && !step.isWritten(EMPTY)) {
        problems.warn(
            "empty-stratum",
            step.place(table),
            "there is no set in %s%s, so that survey's mean is over the others and it has no total;"
                + " merge strata, or choose with empty_strata",
            post ? "post-stratum " : "stratum ",
            Wording.list(unsampled));
      }
    }
  }

  /** Returns the surveys of each group, in the order of their years. */
  Collection<List<SurveyCruise>> series() {
    return surveys.stream()
        .collect(
            Collectors.groupingBy(SurveyCruise::series, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Draws a panel for each of the first few groups. */
  List<PlotPanel> panels(Function<List<SurveyCruise>, PlotPanel> panel) {
    return series().stream().limit(CommonPanels.MOST).map(panel).toList();
  }

  SurveyDesign design(SurveyCruise cruise, IntPredicate kept) {
    return new SurveyDesign(
        sampled(cruise.strata(), kept), sampled(cruise.postStrata(), kept), finite, single);
  }

  SurveyDesign design(List<SurveyDesign.Stratum> strata) {
    return new SurveyDesign(strata, List.of(), finite, single);
  }

  private static List<SurveyDesign.Stratum> sampled(List<CruiseStratum> strata, IntPredicate kept) {
    return strata.stream()
        .map(stratum -> stratum.keeping(kept))
        .filter(stratum -> !stratum.sets().isEmpty())
        .toList();
  }

  /** Returns the trawlable units that a survey's total is over, or NaN if it is to have none. */
  double units(CruiseAfterOutlierTreatment survey) {
    boolean covered = empty != EmptyStrata.NO_TOTAL || survey.coverage() > 1 - 1e-12;
    return inUnits && covered ? survey.design().size() : Double.NaN;
  }

  /** Starts a table after the keys of the surveys, for catches in some unit in place of fish. */
  TableRows rows(TableSpec table, Unit unit) {
    TableSpec converted = table;
    for (ColumnSpec column : table.columns()) {
      if (column.unit().dimension() == Unit.Dimension.COUNT) {
        Unit given = column.unit() == Unit.FISH ? unit : SurveyEstimator.totalUnit(unit);
        converted = converted.withUnit(given, column.name());
      }
    }
    TableRows rows = converted.after(keys).rows();
    for (ColumnSpec column : table.columns()) {
      if (!inUnits && (column.name().startsWith("total") || column.name().equals("units"))) {
        rows.withhold(column.name(), "totals need trawlable units, or tow_area");
      }
    }
    return rows;
  }

  void report(Result.Builder result) {
    TableRows rows = THIN_STRATA.after(keys).rows();
    for (SurveyCruise cruise : fished) {
      for (CruiseStratum stratum : cruise.strata()) {
        if (stratum.sets().size() < 2) {
          double percent = 100 * stratum.size() / SurveyCruise.size(cruise.strata());
          rows.add(cruise.group().keyWith(stratum.name()), stratum.sets().size(), percent);
        }
      }
    }
    List<String> lone = withSets(surveys, SurveyCruise::strata, 1);
    List<String> none = withSets(fished, SurveyCruise::strata, 0);
    if (!lone.isEmpty() || !none.isEmpty()) {
      result.table(rows);
    }
    if (!lone.isEmpty()) {
      result.remark(
          "Stratum "
              + Wording.list(lone)
              + " has one set. "
              + switch (single) {
                case UNKNOWN -> "Such a survey has no standard errors.";
                case ZERO -> "It adds nothing to the variance, which is therefore too low.";
                case AVERAGE -> "It adds to the variance the mean of what the other strata add.";
              });
    }
    if (!none.isEmpty()) {
      result.remark(
          "Stratum "
              + Wording.list(none)
              + " has no set. "
              + switch (empty) {
                case NO_TOTAL ->
                    "Such a survey's mean is over the strata sampled, and it has no total.";
                case SAMPLED ->
                    "Such a survey's mean and total are over the strata sampled, so its total"
                        + " cannot be compared with others.";
                case COMMON -> "That stratum is left out of every year.";
              });
    }
    List<String> post = withSets(surveys, SurveyCruise::postStrata, 0);
    if (!post.isEmpty()) {
      result.remark(
          "Post-stratum " + Wording.list(post) + " has no set, so the mean is over the others.");
    }
    if (!inUnits) {
      result.remark(
          "Without tow_area the strata are weighted by area, and there are no totals and no finite"
              + " population correction.");
    }
  }
}
