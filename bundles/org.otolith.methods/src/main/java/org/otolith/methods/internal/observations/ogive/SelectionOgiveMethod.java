package org.otolith.methods.internal.observations.ogive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.EmpiricalOgives;
import org.otolith.core.internal.observations.biology.ProportionCount;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.observations.ogive.OgiveSample.Levels;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;

/** The share of fish that a gear or a fishery takes, and the knife edge that stands for it. */
public final class SelectionOgiveMethod extends Method {
  /** Proportions that start above this, or end this far below 1, leave the areas unknown. */
  private static final double TAIL = 0.1;

  private static final OgiveResults RESULTS = new OgiveResults("selection", "retained");

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<LocatedTable>> SELECTION =
      DECLARED.optional(
          "selection",
          SettingTypes.series(Unit.NONE),
          "Selection or F by age. Any other keys make groups.");
  private static final Setting<Optional<Span>> FULL =
      DECLARED.optional(
          "full",
          SettingTypes.RANGE,
          "the age of the highest value",
          "The fully selected ages, whose mean selection becomes 1.");
  private static final Setting<Optional<RecordTable>> RECORDS =
      DECLARED.optional(
          "records",
          RecordTable.TYPE,
          "In its place, counts of the fish that a gear kept and let through, as in a covered"
              + " codend.");
  private static final Setting<OgiveAxis> AGAINST =
      DECLARED.word("against", OgiveAxis.LENGTH, "What the records' proportions are by.");
  private static final Setting<ColumnName> RETAINED =
      RecordTable.column(DECLARED, "retained", "The column with the number kept.");
  private static final Setting<Optional<ColumnName>> ESCAPED =
      DECLARED.optional(
          "escaped",
          ColumnName.TYPE,
          "one of that name, if any",
          "The column with the number let through.");
  private static final ValueSpec MEAN_AGE =
      DECLARED.value("mean_age", "The mean selection age, if there is one ogive.");
  private static final ValueSpec MEAN_LENGTH =
      DECLARED.value("mean_length", Unit.CM, "The mean selection length, if there is one ogive.");
  private static final ValueSpec FIRST_CAPTURE =
      DECLARED.value("first_capture", "The knife edge for per_recruit.");

  public SelectionOgiveMethod() {
    super(
        "selection_ogive",
        "A logistic ogive of selection by age or length, and the mean selection age.",
        DECLARED,
        ProportionCounts.DECLARED,
        RecordGroups.BY,
        RESULTS.declared(),
        means(OgiveAxis.AGE));
  }

  private static TableSpec means(OgiveAxis along) {
    return TableSpec.of(
            "means",
            "Mean selection",
            "By length the one column is mean_length, in cm.",
            ColumnSpec.value("mean_" + along.word(), along.unit),
            ColumnSpec.value("first_capture"))
        .opened();
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    if (settings.get(SELECTION).isPresent() == settings.get(RECORDS).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          settings.place(),
          "selection_ogive needs a series or counts; give either selection or records");
    }
    boolean series = settings.get(SELECTION).isPresent();
    List<Setting<?>> foreign =
        series
            ? List.of(
                AGAINST,
                ProportionCounts.AGE,
                ProportionCounts.LENGTH,
                RETAINED,
                ESCAPED,
                ProportionCounts.EXAMINED,
                RecordGroups.BY,
                OgiveResults.EFFECTS)
            : List.of(FULL);
    for (Setting<?> setting : foreign) {
      if (settings.isWritten(setting)) {
        problems.error(
            "unused-setting",
            settings.place(setting),
            "'%s' applies to %s alone; remove it",
            setting.name(),
            series ? "records" : "a selection series");
      }
    }
    problems.stopOnErrors();
    OgiveResults.Study study = series ? scaled(settings, problems) : counted(settings, problems);
    return progress -> writeMeans(study, RESULTS.write(settings, study, progress)).build();
  }

  private static Set<String> taken(OgiveAxis along) {
    Set<String> taken = new HashSet<>(RESULTS.taken(along));
    taken.addAll(RecordGroups.taken(means(along)));
    return taken;
  }

  private static OgiveResults.Study counted(Settings step, Problems problems) {
    RecordTable records = step.get(RECORDS).orElseThrow();
    ProportionCounts counts =
        ProportionCounts.read(step, records, step.get(AGAINST), RETAINED, ESCAPED, problems);
    RecordGroups groups = RecordGroups.of(step, records, taken(counts.along()), problems);
    return RESULTS.study(step, counts, groups, problems);
  }

  /** Scales a series so that the mean of its fully selected ages is 1. */
  private static OgiveResults.Study scaled(Settings step, Problems problems) {
    FrequencySeries series =
        new FrequencySeries(
            SELECTION.name(), step.get(SELECTION).orElseThrow(), Column.AGE, true, problems);
    RecordGroups groups = series.groups(series.keys(), taken(OgiveAxis.AGE), problems);
    List<ProportionCount> shares =
        new ArrayList<>(Collections.nCopies(series.records().size(), ProportionCount.NOTHING));
    for (Group group : groups.all()) {
      int[] rows = series.inOrder(group);
      Span ages = new Span((int) series.at(rows[0]), (int) series.at(rows[rows.length - 1]));
      if (ages.size() != rows.length) {
        throw new ProblemException(
            "not-aligned",
            step.place(SELECTION),
            "%sselection skips an age; give each of %s",
            group.about(),
            ages);
      }
      IntToDoubleFunction atAge = age -> series.number(rows[age - ages.first()]);
      int peak = EmpiricalOgives.peak(ages, atAge);
      Span full = step.get(FULL).orElse(new Span(peak, peak));
      double level = ages.contains(full) ? full.stream().mapToDouble(atAge).average().orElse(0) : 0;
      if (level == 0) {
        throw new ProblemException(
            "outside-data",
            step.place(step.isWritten(FULL) ? FULL : SELECTION),
            "%sthe fully selected ages must lie within %s and have a value above 0; choose others",
            group.about(),
            ages);
      }
      for (int row : rows) {
        double share = series.at(row) < full.first() ? series.number(row) / level : 1;
        if (share > 1 + 1e-12) {
          problems.warn(
              "selection-above-full",
              series.placeOf(row),
              "%sage %s is above the mean of the fully selected ages, and counts as 1; start full"
                  + " there",
              group.about(),
              (int) series.at(row));
        }
        shares.set(row, new ProportionCount(series.at(row), 1, 1, Math.min(1, share)));
      }
    }
    ProportionCounts counts =
        new ProportionCounts(series.records(), OgiveAxis.AGE, shares, false, List.of());
    return RESULTS.study(step, counts, groups, problems);
  }

  private static Result.Builder writeMeans(OgiveResults.Study study, Result.Builder result) {
    OgiveAxis along = study.along();
    boolean byAge = along == OgiveAxis.AGE;
    TableRows rows = means(along).after(study.keys()).rows();
    for (OgiveSample sample : study.samples()) {
      for (Levels set : sample.levels) {
        List<WeightedPoint> points = set.points();
        if (points.isEmpty()) {
          continue;
        }
        if (study.counts().counted()
            && (points.get(0).y() > TAIL || points.get(points.size() - 1).y() < 1 - TAIL)) {
          rows.add(sample.key(set), Double.NaN, Double.NaN);
          result.warn(
              "estimate-left-empty",
              Settings::place,
              "%sthe proportions do not run from 10%% to 90%%, so there is no mean by equal areas;"
                  + " use the 50%% point, or add smaller and larger fish",
              RecordGroups.about(sample.label(set)));
          continue;
        }
        double mean = EmpiricalOgives.equalAreas(points, byAge);
        rows.add(sample.key(set), mean, mean + 0.5);
        if (study.hasOneOgive()) {
          result.value(byAge ? MEAN_AGE : MEAN_LENGTH, mean);
          result.headline("Mean selection " + along.word(), mean, along.unit);
          if (byAge) {
            result.value(FIRST_CAPTURE, mean + 0.5);
          }
        }
      }
    }
    return result.table(rows.dropIf(!byAge, "first_capture"));
  }
}
