package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.LargeSetTreatment;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** Finds the sets that rule an estimate, treats them, and shows what that changes. */
final class LargeSetAnalysis {
  private static final SettingType<Double> SHARE = SettingTypes.PROPORTION;
  static final Declarations DECLARED = new Declarations();

  static final Setting<LargeSetTreatment> TREATMENT =
      DECLARED.word(
          "large_sets", LargeSetTreatment.KEEP, "What is done with a set that is flagged.");
  static final Setting<Double> OF_STRATUM =
      DECLARED.percent(
          "large_in_stratum",
          SHARE,
          90,
          "A set is flagged if it gives this much of its stratum's mean,");
  static final Setting<Double> OF_SURVEY =
      DECLARED.percent("large_in_survey", SHARE, 20, "and this much of the stratified mean.");
  static final Setting<Optional<ColumnName>> FLAG =
      DECLARED.optional(
          "large_flag",
          ColumnName.TYPE,
          "Instead of that rule, a column of the sets with 1 for those to flag, and otherwise 0 or"
              + " nothing.");
  static final Setting<Integer> NEARBY =
      DECLARED.number(
          "nearby_years",
          SettingTypes.whole(Bounds.atLeast(LargeSetTreatment.FEWEST_YEARS)),
          4,
          "How many of the nearest years a replacement is the mean of.");
  static final TableSpec SETS =
      DECLARED.openTable(
          "sets",
          "Sets",
          "The catch per standard tow, its shares before any treatment, and the catch used,"
              + " which is empty if it was dropped.",
          ColumnSpec.key("stratum"),
          ColumnSpec.key("set"),
          ColumnSpec.value("catch", Unit.FISH),
          ColumnSpec.value("of_stratum", Unit.PERCENT),
          ColumnSpec.value("of_mean", Unit.PERCENT),
          ColumnSpec.value("of_variance", Unit.PERCENT),
          ColumnSpec.value("used", Unit.FISH));
  static final TableSpec FLAGGED =
      DECLARED.add(
          new TableSpec(
              "large_sets",
              "Large sets",
              "The same for those that are flagged.",
              SETS.columns(),
              false,
              true));
  static final TableSpec WAYS =
      DECLARED.add(
          SurveyEstimateColumns.table(
              TableSpec.of(
                  "treatments",
                  "With and without the large sets",
                  "The index of each survey that has any, under each treatment that can be given to"
                      + " all of them.",
                  ColumnSpec.key("treatment")),
              Unit.FISH));
  static final FigureSpec FIGURE =
      DECLARED.figure(
          "influence",
          "Influence of single sets",
          "The share of the stratified mean that each of a survey's twenty weightiest sets gives.");
  private static final int DRAWN = 20;

  private record Influence(
      StrataTable.Part stratum, int set, double ofStratum, double ofMean, double ofVariance) {}

  private final SurveySets tows;
  private final SurveyCruises cruises;
  private final StandardTowCatches catches;
  private final LargeSetTreatment treatment;
  private final int nearby;
  private final Map<RecordGroups.Group, List<Influence>> influences = new HashMap<>();
  private final Set<Integer> flagged = new HashSet<>();
  final List<TreatedCruise> treated = new ArrayList<>();

  LargeSetAnalysis(
      Settings step,
      SurveySets tows,
      SurveyCruises cruises,
      StandardTowCatches catches,
      Problems problems) {
    this.tows = tows;
    this.cruises = cruises;
    this.catches = catches;
    treatment = step.get(TREATMENT);
    nearby = step.get(NEARBY);
    Optional<double[]> flags = step.get(FLAG).map(name -> tows.records.flags(name, problems));
    if (flags.isPresent()) {
      DependentSettings.refuse(step, "large_flag = none", problems, OF_STRATUM, OF_SURVEY);
    }
    double ofStratum = step.get(OF_STRATUM) - 1e-12;
    double ofSurvey = step.get(OF_SURVEY) - 1e-12;
    for (SurveyCruise cruise : cruises.all) {
      List<Influence> own = influences(cruise);
      influences.put(cruise.group(), own);
      own.stream()
          .filter(
              one ->
                  catches.of(one.set) > 0
                      && flags
                          .map(all -> all[one.set] == 1)
                          .orElse(one.ofStratum >= ofStratum && one.ofMean >= ofSurvey))
          .forEach(one -> flagged.add(one.set));
    }
    List<Problem> kept = new ArrayList<>();
    for (SurveyCruise cruise : cruises.all) {
      treated.add(
          treat(
              cruise,
              treatment,
              set ->
                  kept.add(
                      Problem.warning(
                          "large-set",
                          tows.place(set),
                          "large set %s%s is kept, since %s; choose another treatment, or"
                              + " acknowledge this",
                          tows.name(set).written(),
                          cruise.where(),
                          switch (treatment) {
                            case DROP -> "its stratum would be left with fewer than two";
                            case REPLACE -> "fewer than three other years have sets in its stratum";
                            default -> "its stratum has no smaller catch that is not flagged";
                          }))));
    }
    problems.addFolded(kept);
  }

  private List<Influence> influences(SurveyCruise cruise) {
    SurveyDesign design = cruises.design(cruise, any -> true);
    double mean = cruise.sets().mapToDouble(set -> design.weight(set) * catches.of(set)).sum();
    Map<Integer, Double> parts = design.varianceBySet(catches::of);
    double variance = parts.values().stream().mapToDouble(Double::doubleValue).sum();
    return cruise.sampled().stream()
        .flatMap(
            stratum -> {
              double sum = stratum.sets().stream().mapToDouble(catches::of).sum();
              return stratum.sets().stream()
                  .map(
                      set ->
                          new Influence(
                              stratum,
                              set,
                              SurveyEstimateColumns.ratio(catches.of(set), sum),
                              SurveyEstimateColumns.ratio(
                                  design.weight(set) * catches.of(set), mean),
                              SurveyEstimateColumns.ratio(parts.getOrDefault(set, 0.0), variance)));
            })
        .toList();
  }

  private List<Influence> of(SurveyCruise cruise) {
    return influences.getOrDefault(cruise.group(), List.of());
  }

  private List<Influence> large(SurveyCruise cruise) {
    return of(cruise).stream().filter(one -> flagged.contains(one.set)).toList();
  }

  private double[] ordinary(StrataTable.Part stratum) {
    return stratum.keeping(set -> !flagged.contains(set)).of(catches::of);
  }

  private TreatedCruise treat(SurveyCruise cruise, LargeSetTreatment how, IntConsumer untreatable) {
    Map<Integer, Double> factors = new HashMap<>();
    for (Influence one : how == LargeSetTreatment.KEEP ? List.<Influence>of() : large(cruise)) {
      List<double[]> years =
          cruises.all.stream()
              .filter(
                  other ->
                      other.series().equals(cruise.series())
                          && !other.group().equals(cruise.group()))
              .sorted(Comparator.comparingDouble(other -> Math.abs(other.year() - cruise.year())))
              .flatMap(other -> other.strata().stream())
              .filter(part -> part.name().equals(one.stratum.name()))
              .map(this::ordinary)
              .filter(own -> own.length > 0)
              .limit(nearby)
              .toList();
      how.apply(catches.of(one.set), ordinary(one.stratum), years)
          .ifPresentOrElse(
              used -> factors.put(one.set, used / catches.of(one.set)),
              () -> untreatable.accept(one.set));
    }
    return new TreatedCruise(
        cruise,
        cruises.design(cruise, set -> !Double.isNaN(factors.getOrDefault(set, 1.0))),
        factors);
  }

  /**
   * The survey the other way: with its large sets kept if they were treated, and otherwise dropped.
   */
  TreatedCruise otherWay(SurveyCruise cruise) {
    return treat(
        cruise,
        treatment == LargeSetTreatment.KEEP ? LargeSetTreatment.DROP : LargeSetTreatment.KEEP,
        any -> {});
  }

  String otherWayLabel() {
    return treatment == LargeSetTreatment.KEEP ? "Large sets dropped" : "Large sets kept";
  }

  boolean any(SurveyCruise cruise) {
    return !large(cruise).isEmpty();
  }

  String status() {
    return flagged.isEmpty() ? "" : ", " + flagged.size() + " flagged as large";
  }

  void report(SurveyEstimateColumns estimates, Result.Builder result) {
    TableRows all = SurveyEstimateColumns.in(catches.unit, SETS).after(cruises.keys).rows();
    TableRows some = SurveyEstimateColumns.in(catches.unit, FLAGGED).after(cruises.keys).rows();
    TableRows ways = estimates.rows(SurveyEstimateColumns.in(catches.unit, WAYS));
    List<String> named = new ArrayList<>();
    for (TreatedCruise survey : treated) {
      SurveyCruise cruise = survey.cruise();
      for (Influence one : of(cruise)) {
        Cell[] row =
            SurveyEstimateColumns.row(
                cruise,
                List.of(one.stratum.name(), tows.name(one.set)),
                catches.of(one.set),
                100 * one.ofStratum,
                100 * one.ofMean,
                100 * one.ofVariance,
                survey.factor(one.set) * catches.of(one.set));
        all.add(row);
        if (flagged.contains(one.set)) {
          some.add(row);
          named.add(
              tows.name(one.set).written()
                  + cruise.where()
                  + " ("
                  + AmountWording.percent(one.ofMean)
                  + " of the mean)");
        }
      }
      for (LargeSetTreatment how :
          any(cruise) ? List.of(LargeSetTreatment.values()) : List.<LargeSetTreatment>of()) {
        List<Integer> failed = new ArrayList<>();
        TreatedCruise other = treat(cruise, how, failed::add);
        if (failed.isEmpty()) {
          ways.add(
              estimates.row(
                  cruise,
                  other.design(),
                  List.of(Cell.of(Wording.word(how))),
                  estimates.estimator.of(other.design(), other.of(catches::of)),
                  catches.unit));
        }
      }
    }
    if (!flagged.isEmpty()) {
      result
          .table(some)
          .table(ways)
          .remark(
              "Flagged as large: set "
                  + Wording.list(named)
                  + ". The treatment is "
                  + Wording.word(treatment)
                  + ", and treatments gives the index each way.");
    }
    result
        .table(all)
        .figure(
            FIGURE, cruises.series().stream().limit(CommonPanels.MOST).map(this::panel).toList());
  }

  private PlotPanel panel(List<SurveyCruise> series) {
    List<PlotPoint> ordinary = new ArrayList<>();
    List<PlotPoint> large = new ArrayList<>();
    boolean years = series.size() > 1;
    for (SurveyCruise cruise : series) {
      List<Influence> top =
          of(cruise).stream()
              .filter(one -> one.ofMean >= 0)
              .sorted(Comparator.comparingDouble(one -> -one.ofMean))
              .limit(DRAWN)
              .toList();
      IntStream.range(0, top.size())
          .forEach(
              i ->
                  (flagged.contains(top.get(i).set) ? large : ordinary)
                      .add(new PlotPoint(years ? cruise.year() : i + 1, 100 * top.get(i).ofMean)));
    }
    return PlotPanel.of(
        series.get(0).series(),
        years ? Axis.YEAR : new Axis("Rank of set", Unit.NONE, Axis.Scale.WHOLE),
        Axis.fromZero("Share of the mean", Unit.PERCENT),
        Mark.POINTS.of("Sets", ordinary),
        Mark.POINTS.of("Flagged", large));
  }
}
