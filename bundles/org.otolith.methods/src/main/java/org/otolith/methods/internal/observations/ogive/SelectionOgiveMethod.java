package org.otolith.methods.internal.observations.ogive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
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
          "Its fully selected ages, whose mean becomes 1.");
  private static final Setting<Optional<RecordTable>> RECORDS =
      DECLARED.optional(
          "records",
          RecordTable.TYPE,
          "In its place, counts of the fish that a gear kept and let through, as in a covered"
              + " codend.");
  private static final Setting<OgiveAxis> AGAINST =
      DECLARED.word("against", OgiveAxis.LENGTH, "What the records' proportions are by.");
  private static final Setting<ColumnName> RETAINED =
      DECLARED.add(RecordTable.column("retained", "retained", "The column with the number kept."));
  private static final Setting<Optional<ColumnName>> ESCAPED =
      DECLARED.optional(
          "escaped",
          ColumnName.TYPE,
          "one of that name, if any",
          "The column with the number let through.");
  private static final ValueSpec MEAN_AGE =
      DECLARED.value("mean_age", "The mean selection age, if there is one ogive.");
  private static final ValueSpec MEAN_LENGTH =
      DECLARED.value("mean_length", Unit.CM, "The same by length.");
  private static final ValueSpec FIRST_CAPTURE =
      DECLARED.value("first_capture", "The knife edge for per_recruit.");

  private static TableSpec means(OgiveAxis along) {
    return TableSpec.of(
            "means",
            "Mean selection",
            "By length the one column is mean_length, in cm.",
            ColumnSpec.value("mean_" + along.word(), along.unit),
            ColumnSpec.value("first_capture"))
        .opened();
  }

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
    foreign.stream()
        .filter(settings::isWritten)
        .forEach(
            setting ->
                problems.error(
                    "unused-setting",
                    settings.place(setting),
                    "'%s' applies to %s alone; remove it",
                    setting.name(),
                    series ? "records" : "a selection series"));
    problems.stopOnErrors();
    OgiveResults.Study study = series ? scaled(settings, problems) : counted(settings, problems);
    return progress -> means(study, RESULTS.write(settings, study, progress)).build();
  }

  private static Set<String> taken(OgiveAxis along) {
    return Stream.concat(
            RESULTS.taken(along).stream(), RecordGroups.taken(List.of(means(along))).stream())
        .collect(Collectors.toSet());
  }

  private static OgiveResults.Study counted(Settings step, Problems problems) {
    ProportionCounts tallies =
        ProportionCounts.read(
            step, step.get(RECORDS).orElseThrow(), step.get(AGAINST), RETAINED, ESCAPED, problems);
    return RESULTS.study(
        step,
        tallies,
        RecordGroups.of(step, tallies.records(), taken(tallies.along()), problems),
        problems);
  }

  private static OgiveResults.Study scaled(Settings step, Problems problems) {
    FrequencySeries series =
        new FrequencySeries(
            SELECTION.name(), step.get(SELECTION).orElseThrow(), Column.AGE, true, problems);
    RecordGroups groups =
        series.groups(series.keys(), new SelectionOgiveMethod().declaration().tables(), problems);
    List<ProportionCount> tallies =
        new ArrayList<>(Collections.nCopies(series.records().size(), ProportionCount.NOTHING));
    for (RecordGroups.Group group : groups.all()) {
      int[] rows = series.inOrder(group);
      Span ages = new Span((int) series.at(rows[0]), (int) series.at(rows[rows.length - 1]));
      int top =
          (int)
              series.at(
                  Arrays.stream(rows)
                      .reduce((best, row) -> series.number(row) > series.number(best) ? row : best)
                      .orElseThrow());
      Span full = step.get(FULL).orElse(new Span(top, top));
      double level =
          Arrays.stream(rows)
              .filter(row -> full.contains((int) series.at(row)))
              .mapToDouble(series::number)
              .average()
              .orElse(0);
      if (ages.size() != rows.length) {
        throw new ProblemException(
            "not-aligned",
            step.place(SELECTION),
            "%sselection skips an age; give each of %s",
            RecordGroups.about(group.label()),
            ages);
      }
      if (!ages.contains(full) || level == 0) {
        throw new ProblemException(
            "outside-data",
            step.place(step.isWritten(FULL) ? FULL : SELECTION),
            "%sthe fully selected ages must lie within %s and have a value above 0; choose others",
            RecordGroups.about(group.label()),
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
              RecordGroups.about(group.label()),
              (int) series.at(row));
        }
        tallies.set(row, new ProportionCount(series.at(row), 1, 1, Math.min(1, share)));
      }
    }
    return RESULTS.study(
        step,
        new ProportionCounts(series.records(), OgiveAxis.AGE, tallies, false, List.of()),
        groups,
        problems);
  }

  private static Result.Builder means(OgiveResults.Study study, Result.Builder result) {
    boolean byAge = study.tallies().along() == OgiveAxis.AGE;
    TableRows rows = means(study.tallies().along()).after(study.keys()).rows();
    for (FittedOgive ogive : study.all()) {
      for (FittedOgive.Levels set :
          ogive.levels().stream().filter(one -> !one.tallies().isEmpty()).toList()) {
        List<WeightedPoint> points = set.points();
        if (study.tallies().counted()
            && (points.get(0).y() > TAIL || points.get(points.size() - 1).y() < 1 - TAIL)) {
          rows.add(ogive.key(set), Double.NaN, Double.NaN);
          result.warn(
              "estimate-left-empty",
              Settings::place,
              "%sthe proportions do not run from 10%% to 90%%, so there is no mean by equal areas;"
                  + " use the 50%% point, or add smaller and larger fish",
              RecordGroups.about(ogive.label(set)));
          continue;
        }
        double mean = EmpiricalOgives.equalAreas(points, byAge);
        rows.add(ogive.key(set), mean, mean + 0.5);
        if (study.all().size() == 1 && ogive.levels().size() == 1) {
          result
              .value(byAge ? MEAN_AGE : MEAN_LENGTH, mean)
              .headline(
                  "Mean selection " + study.tallies().along().word(),
                  mean,
                  study.tallies().along().unit);
          if (byAge) {
            result.value(FIRST_CAPTURE, mean + 0.5);
          }
        }
      }
    }
    return result.table(byAge ? rows : rows.drop("first_capture"));
  }
}
