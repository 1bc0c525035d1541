package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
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
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordGroups;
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

  static final Declarations DECLARED = new Declarations();

  static final Setting<RecordTable> STRATA =
      DECLARED.required(
          "strata",
          RecordTable.TYPE,
          "A row for each stratum, with its size; by year too, if that changes.");
  static final Setting<Boolean> FINITE =
      DECLARED.flag(
          "finite_population",
          true,
          "Whether variances have the finite population correction. It needs trawlable units.");
  static final Setting<SurveyDesign.SingleSet> SINGLE =
      DECLARED.word(
          "single_set",
          SurveyDesign.SingleSet.UNKNOWN,
          "What a stratum with one set adds to the variance: an unknown amount, which leaves the"
              + " year without errors; nothing; or the mean of what the others add.");
  static final Setting<EmptyStrata> EMPTY =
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
  static final Setting<ColumnName> POST_STRATUM =
      DECLARED.add(
          RecordTable.column(
              "post_stratum", "post_stratum", "Its column, in sets and post_strata."));
  static final TableSpec GAPS =
      DECLARED.openTable(
          "thin_strata",
          "Strata with one set or none",
          "With their share of the area.",
          ColumnSpec.key("stratum"),
          ColumnSpec.value("sets"),
          ColumnSpec.value("share", Unit.PERCENT));
  private static final double SAME_AREA = 0.01;

  final List<SurveyCruise> all;
  final List<ColumnSpec> keys;
  final boolean inUnits;
  final boolean finite;
  private final List<SurveyCruise> fished = new ArrayList<>();
  private final SurveyDesign.SingleSet single;
  private final EmptyStrata empty;

  SurveyCruises(Settings step, SurveySets tows, IntPredicate used, Problems problems) {
    StrataTable strata =
        new StrataTable(step, step.get(STRATA), step.get(SurveySets.STRATUM), tows, problems);
    Optional<StrataTable> later =
        step.get(POST_STRATA)
            .map(records -> new StrataTable(step, records, step.get(POST_STRATUM), tows, problems));
    keys = tows.surveys.keys();
    inUnits = strata.inUnits();
    finite = inUnits && step.get(FINITE);
    single = step.get(SINGLE);
    empty = step.get(EMPTY);
    if (later.isEmpty()) {
      DependentSettings.refuse(step, POST_STRATA.name(), problems, POST_STRATUM);
    } else if (empty == EmptyStrata.COMMON) {
      problems.error(
          "conflicting-settings",
          step.place(EMPTY),
          "post-strata cover the whole area, so strata cannot be left out of it; remove"
              + " empty_strata or post_strata");
    }
    RepeatedProblems faults = new RepeatedProblems();
    for (RecordGroups.Group group : tows.surveys.all()) {
      String series =
          DistinctCombinations.describe(tows.by.stream().map(Column::name).toList(), group.key());
      fished.add(
          new SurveyCruise(
              group,
              series,
              tows.hasYears() ? group.key().get(tows.by.size()).number() : Double.NaN,
              strata.of(group, used, faults),
              later.map(one -> one.of(group, used, faults)).orElse(List.of())));
    }
    faults.report(problems);
    problems.stopOnErrors();
    all = empty == EmptyStrata.COMMON ? common() : fished;
    for (SurveyCruise cruise : all) {
      if (cruise.sampled().isEmpty()) {
        throw new ProblemException(
            "too-few-data",
            step.place(SurveySets.SETS),
            "%s",
            empty == EmptyStrata.COMMON
                ? "no stratum has sets in every year; filter out the thin years, or remove"
                    + " empty_strata"
                : "no set"
                    + cruise.where()
                    + " is of the time of day in use; filter it out, or use all sets");
      }
      double ratio = SurveyCruise.size(cruise.later()) / SurveyCruise.size(cruise.strata());
      if (later.isPresent() && Math.abs(ratio - 1) > SAME_AREA) {
        throw new ProblemException(
            "inconsistent-values",
            step.place(POST_STRATA),
            "the post-strata add up to %s of the strata%s; give both the same area, in one unit",
            AmountWording.percent(ratio),
            cruise.where());
      }
    }
    warn(step, problems);
  }

  private List<SurveyCruise> common() {
    Map<String, Set<Cell>> always = new HashMap<>();
    for (SurveyCruise cruise : fished) {
      Set<Cell> own =
          cruise.sampled().stream()
              .map(StrataTable.Part::name)
              .collect(Collectors.toCollection(HashSet::new));
      always.computeIfAbsent(cruise.series(), any -> own).retainAll(own);
    }
    return fished.stream()
        .map(
            one ->
                new SurveyCruise(
                    one.group(),
                    one.series(),
                    one.year(),
                    one.strata().stream()
                        .filter(
                            part ->
                                always.getOrDefault(one.series(), Set.of()).contains(part.name()))
                        .toList(),
                    one.later()))
        .toList();
  }

  private static List<String> withSets(
      List<SurveyCruise> cruises, Function<SurveyCruise, List<StrataTable.Part>> parts, int sets) {
    return cruises.stream()
        .flatMap(
            cruise ->
                parts.apply(cruise).stream()
                    .filter(part -> part.sets().size() == sets)
                    .map(part -> part.name().written() + cruise.where()))
        .toList();
  }

  private void warn(Settings step, Problems problems) {
    List<String> lone = withSets(all, SurveyCruise::strata, 1);
    if (!lone.isEmpty() && !step.isWritten(SINGLE)) {
      problems.warn(
          "stratum-without-variance",
          step.place(SurveySets.SETS),
          "there is only one set in stratum %s, which gives no variance, so that survey has no"
              + " standard errors; merge strata, or choose single_set = average",
          Wording.list(lone));
    }
    if (!step.isWritten(EMPTY)) {
      Map.of(
              STRATA,
              withSets(all, SurveyCruise::strata, 0),
              POST_STRATA,
              withSets(all, SurveyCruise::later, 0))
          .entrySet()
          .stream()
          .filter(one -> !one.getValue().isEmpty())
          .sorted(Comparator.comparing(one -> one.getKey().name()))
          .forEach(
              one ->
                  problems.warn(
                      "empty-stratum",
                      step.place(one.getKey()),
                      "there is no set in %s%s, so that survey's mean is over the others and it has"
                          + " no total; merge strata, or choose with empty_strata",
                      one.getKey().equals(STRATA) ? "stratum " : "post-stratum ",
                      Wording.list(one.getValue())));
    }
  }

  /** The surveys of each group, in the order of their years. */
  Collection<List<SurveyCruise>> series() {
    return all.stream()
        .collect(
            Collectors.groupingBy(SurveyCruise::series, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  SurveyDesign design(SurveyCruise cruise, IntPredicate kept) {
    Function<List<StrataTable.Part>, List<SurveyDesign.Stratum>> sampled =
        parts ->
            parts.stream()
                .map(part -> part.keeping(kept))
                .filter(one -> !one.sets().isEmpty())
                .toList();
    return new SurveyDesign(
        sampled.apply(cruise.strata()), sampled.apply(cruise.later()), finite, single);
  }

  SurveyDesign design(List<SurveyDesign.Stratum> strata) {
    return new SurveyDesign(strata, List.of(), finite, single);
  }

  /** What a mean per tow is multiplied by to give a total; NaN if there is to be none. */
  double units(SurveyCruise cruise, SurveyDesign design) {
    return inUnits && (empty != EmptyStrata.NO_TOTAL || cruise.coverage(design) > 1 - 1e-12)
        ? design.size()
        : Double.NaN;
  }

  void report(Result.Builder result) {
    TableRows rows = GAPS.after(keys).rows();
    fished.forEach(
        cruise ->
            cruise.strata().stream()
                .filter(part -> part.sets().size() < 2)
                .forEach(
                    part ->
                        rows.add(
                            cruise
                                .group()
                                .row(
                                    part.name(),
                                    Cell.of(part.sets().size()),
                                    Cell.of(
                                        100 * part.size() / SurveyCruise.size(cruise.strata()))))));
    List<String> lone = withSets(all, SurveyCruise::strata, 1);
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
    List<String> later = withSets(all, SurveyCruise::later, 0);
    if (!later.isEmpty()) {
      result.remark(
          "Post-stratum " + Wording.list(later) + " has no set, so the mean is over the others.");
    }
    if (!inUnits) {
      result.remark(
          "Without tow_area the strata are weighted by area, and there are no totals and no finite"
              + " population correction.");
    }
  }
}
