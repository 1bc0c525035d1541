package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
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
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator.PerTow;
import org.otolith.core.internal.observations.survey.TowInfluence;
import org.otolith.methods.internal.observations.survey.SurveyCruise.CruiseStratum;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** Finds the sets that rule an estimate, treats them, and shows what that changes. */
final class LargeSetAnalysis {
  private static final int SETS_DRAWN = 20;
  private static final SettingType<Double> SHARE = SettingTypes.PROPORTION;

  static final Declarations DECLARED = new Declarations();
  private static final Setting<LargeSetTreatment> TREATMENT =
      DECLARED.word(
          "large_sets", LargeSetTreatment.KEEP, "What is done with a set that is flagged.");
  private static final Setting<Double> OF_STRATUM =
      DECLARED.percent(
          "large_in_stratum",
          SHARE,
          90,
          "A set is flagged if it gives this much of its stratum's mean,");
  private static final Setting<Double> OF_SURVEY =
      DECLARED.percent("large_in_survey", SHARE, 20, "and this much of the stratified mean.");
  private static final Setting<Optional<ColumnName>> FLAG =
      DECLARED.optional(
          "large_flag",
          ColumnName.TYPE,
          "Instead of that rule, a column of the sets with 1 for those to flag, and otherwise 0 or"
              + " nothing.");
  private static final Setting<Integer> NEARBY =
      DECLARED.number(
          "nearby_years",
          SettingTypes.whole(Bounds.atLeast(LargeSetTreatment.FEWEST_YEARS)),
          4,
          "How many of the nearest years a replacement is the mean of.");
  private static final TableSpec SETS =
      DECLARED.openTable(
          "sets",
          "Sets",
          "The catch per standard tow, its shares before any treatment, and the catch used, which"
              + " is empty if it was dropped.",
          ColumnSpec.key("stratum"),
          ColumnSpec.key("set"),
          ColumnSpec.value("catch", Unit.FISH),
          ColumnSpec.value("of_stratum", Unit.PERCENT),
          ColumnSpec.value("of_mean", Unit.PERCENT),
          ColumnSpec.value("of_variance", Unit.PERCENT),
          ColumnSpec.value("used", Unit.FISH));
  private static final TableSpec FLAGGED =
      DECLARED.add(
          new TableSpec(
              "large_sets",
              "Large sets",
              "The rows of the table sets for the sets that are flagged as large.",
              SETS.columns(),
              false,
              true));
  private static final TableSpec WAYS =
      DECLARED.add(
          SurveyEstimator.table(
              TableSpec.of(
                  "treatments",
                  "With and without the large sets",
                  "The index of each survey that has any, under each treatment that can be given to"
                      + " all of them.",
                  ColumnSpec.key("treatment"))));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "influence",
          "Influence of single sets",
          "The share of the stratified mean that each of a survey's twenty weightiest sets gives.");

  private final SurveySets tows;
  private final SurveyCruises cruises;
  private final StandardTowCatches catches;
  private final LargeSetTreatment treatment;
  private final int nearby;
  private final Map<Group, List<TowInfluence>> influences = new HashMap<>();
  private final Set<Integer> flagged = new HashSet<>();
  final List<CruiseAfterOutlierTreatment> treated = new ArrayList<>();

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
    double inStratum = step.get(OF_STRATUM);
    double inSurvey = step.get(OF_SURVEY);
    for (SurveyCruise cruise : cruises.surveys) {
      influences.put(
          cruise.group(), TowInfluence.of(cruises.design(cruise, set -> true), catches::of));
      for (TowInfluence influence : influences(cruise)) {
        int set = influence.set();
        boolean large =
            flags.isPresent() ? flags.get()[set] == 1 : influence.reaches(inStratum, inSurvey);
        if (large && catches.of(set) > 0) {
          flagged.add(set);
        }
      }
    }
    List<Problem> kept = new ArrayList<>();
    for (SurveyCruise cruise : cruises.surveys) {
      treated.add(treat(cruise, treatment, set -> kept.add(untreatable(cruise, set))));
    }
    problems.addFolded(kept);
  }

  private Problem untreatable(SurveyCruise cruise, int set) {
    return Problem.warning(
        "large-set",
        tows.place(set),
        "large set %s%s is kept, since %s; choose another treatment, or acknowledge this",
        tows.name(set).written(),
        cruise.group().where(),
        switch (treatment) {
          case DROP -> "its stratum would be left with fewer than two";
          case REPLACE -> "fewer than three other years have sets in its stratum";
          default -> "its stratum has no smaller catch that is not flagged";
        });
  }

  private List<TowInfluence> influences(SurveyCruise cruise) {
    return influences.getOrDefault(cruise.group(), List.of());
  }

  private double[] unflagged(CruiseStratum stratum) {
    return stratum.keeping(set -> !flagged.contains(set)).of(catches::of);
  }

  /** Returns the unflagged catches of a stratum in the nearest other years that have any. */
  private List<double[]> nearbyYears(SurveyCruise cruise, Cell stratumName) {
    return cruises.surveys.stream()
        .filter(
            survey ->
                survey.series().equals(cruise.series()) && !survey.group().equals(cruise.group()))
        .sorted(Comparator.comparingDouble(survey -> Math.abs(survey.year() - cruise.year())))
        .flatMap(survey -> survey.strata().stream())
        .filter(stratum -> stratum.name().equals(stratumName))
        .map(this::unflagged)
        .filter(caught -> caught.length > 0)
        .limit(nearby)
        .toList();
  }

  private CruiseAfterOutlierTreatment treat(
      SurveyCruise cruise, LargeSetTreatment way, IntConsumer untreatable) {
    Map<Integer, Double> factors = new HashMap<>();
    for (CruiseStratum stratum : cruise.sampled()) {
      for (int set : stratum.sets()) {
        if (way != LargeSetTreatment.KEEP && flagged.contains(set)) {
          double caught = catches.of(set);
          way.apply(caught, unflagged(stratum), nearbyYears(cruise, stratum.name()))
              .ifPresentOrElse(
                  used -> factors.put(set, used / caught), () -> untreatable.accept(set));
        }
      }
    }
    return new CruiseAfterOutlierTreatment(
        cruise,
        cruises.design(cruise, set -> !Double.isNaN(factors.getOrDefault(set, 1.0))),
        factors);
  }

  /** Returns a survey with its large sets kept if the step treats them, and otherwise dropped. */
  CruiseAfterOutlierTreatment otherWay(SurveyCruise cruise) {
    boolean keeps = treatment == LargeSetTreatment.KEEP;
    return treat(cruise, keeps ? LargeSetTreatment.DROP : LargeSetTreatment.KEEP, set -> {});
  }

  String otherWayLabel() {
    return treatment == LargeSetTreatment.KEEP ? "Large sets dropped" : "Large sets kept";
  }

  boolean hasLargeSets(SurveyCruise cruise) {
    return cruise.sets().anyMatch(flagged::contains);
  }

  String status() {
    return flagged.isEmpty() ? "" : ", " + flagged.size() + " flagged as large";
  }

  void report(SurveyEstimator estimator, Result.Builder result) {
    TableRows allSets = cruises.rows(SETS, catches.unit);
    TableRows largeSets = cruises.rows(FLAGGED, catches.unit);
    TableRows ways = cruises.rows(WAYS, catches.unit);
    List<String> named = new ArrayList<>();
    for (CruiseAfterOutlierTreatment survey : treated) {
      Iterator<TowInfluence> inOrder = influences(survey.cruise()).iterator();
      for (CruiseStratum stratum : survey.cruise().sampled()) {
        for (int set : stratum.sets()) {
          TowInfluence influence = inOrder.next();
          List<Cell> keys = survey.group().keyWith(stratum.name(), tows.name(set));
          double[] numbers = numbers(influence, survey);
          allSets.add(keys, numbers);
          if (flagged.contains(set)) {
            largeSets.add(keys, numbers);
            String share = " (" + AmountWording.percent(influence.ofMean()) + " of the mean)";
            named.add(tows.name(set).written() + survey.group().where() + share);
          }
        }
      }
      if (hasLargeSets(survey.cruise())) {
        compareTreatments(survey.cruise(), estimator, ways);
      }
    }
    if (!flagged.isEmpty()) {
      result.table(largeSets).table(ways);
      result.remark(
          String.format(
              Locale.ROOT,
              "Flagged as large: set %s. The treatment is %s, and treatments gives the index each"
                  + " way.",
              Wording.list(named),
              Wording.word(treatment)));
    }
    result.table(allSets).figure(FIGURE, cruises.panels(this::panel));
  }

  private double[] numbers(TowInfluence influence, CruiseAfterOutlierTreatment survey) {
    double caught = catches.of(influence.set());
    return new double[] {
      caught,
      100 * influence.ofStratum(),
      100 * influence.ofMean(),
      100 * influence.ofVariance(),
      survey.factor(influence.set()) * caught
    };
  }

  private void compareTreatments(SurveyCruise cruise, SurveyEstimator estimator, TableRows rows) {
    for (LargeSetTreatment way : LargeSetTreatment.values()) {
      List<Integer> failed = new ArrayList<>();
      CruiseAfterOutlierTreatment survey = treat(cruise, way, failed::add);
      if (failed.isEmpty()) {
        PerTow estimate = estimator.of(survey, catches::of);
        rows.add(estimator.cells(survey, estimate, catches.unit, Cell.of(Wording.word(way))));
      }
    }
  }

  private PlotPanel panel(List<SurveyCruise> series) {
    List<PlotPoint> ordinary = new ArrayList<>();
    List<PlotPoint> large = new ArrayList<>();
    boolean years = series.size() > 1;
    for (SurveyCruise cruise : series) {
      List<TowInfluence> weightiest =
          influences(cruise).stream()
              .filter(influence -> influence.ofMean() >= 0)
              .sorted(Comparator.comparingDouble(influence -> -influence.ofMean()))
              .limit(SETS_DRAWN)
              .toList();
      int rank = 1;
      for (TowInfluence influence : weightiest) {
        PlotPoint point = new PlotPoint(years ? cruise.year() : rank++, 100 * influence.ofMean());
        (flagged.contains(influence.set()) ? large : ordinary).add(point);
      }
    }
    return PlotPanel.of(
        series.get(0).series(),
        years ? Axis.YEAR : new Axis("Rank of set", Unit.NONE, Axis.Scale.WHOLE),
        Axis.fromZero("Share of the mean", Unit.PERCENT),
        Mark.POINTS.of("Sets", ordinary),
        Mark.POINTS.of("Flagged", large));
  }
}
