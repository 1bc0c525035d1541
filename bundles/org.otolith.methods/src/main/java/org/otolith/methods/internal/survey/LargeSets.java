package org.otolith.methods.internal.survey;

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
import org.otolith.core.internal.survey.Design;
import org.otolith.core.internal.survey.Treatment;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.output.Amounts;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Groups;
import org.otolith.methods.internal.records.Prerequisites;

/** Finds the sets that rule an estimate, treats them, and shows what that changes. */
final class LargeSets {
  private static final Type<Double> SHARE = Types.number(Bounds.PROPORTION);
  static final Setting<Treatment> TREATMENT =
      Setting.word("large_sets", Treatment.KEEP, "What is done with a set that is flagged.");
  static final Setting<Double> OF_STRATUM =
      Setting.withDefault(
          "large_in_stratum",
          SHARE,
          new Value.Quantity(90, Unit.PERCENT),
          "A set is flagged if it gives this much of its stratum's mean,");
  static final Setting<Double> OF_SURVEY =
      Setting.withDefault(
          "large_in_survey",
          SHARE,
          new Value.Quantity(20, Unit.PERCENT),
          "and this much of the stratified mean.");
  static final Setting<Optional<ColumnName>> FLAG =
      Setting.optional(
          "large_flag",
          ColumnName.TYPE,
          "Instead of that rule, a column of the sets with 1 for those to flag, and otherwise 0 or"
              + " nothing.");
  static final Setting<Integer> NEARBY =
      Setting.withDefault(
          "nearby_years",
          Types.whole(Bounds.atLeast(Treatment.FEWEST_YEARS)),
          Value.of(4),
          "How many of the nearest years a replacement is the mean of.");
  static final TableSpec SETS =
      TableSpec.of(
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
              ColumnSpec.value("used", Unit.FISH))
          .opened();
  static final TableSpec FLAGGED =
      new TableSpec(
          "large_sets",
          "Large sets",
          "The same for those that are flagged.",
          SETS.columns(),
          false,
          true);
  static final TableSpec WAYS =
      Estimates.table(
          TableSpec.of(
              "treatments",
              "With and without the large sets",
              "The index of each survey that has any, under each treatment that can be given to all"
                  + " of them.",
              ColumnSpec.key("treatment")),
          Unit.FISH);
  static final FigureSpec FIGURE =
      FigureSpec.of(
          "influence",
          "Influence of single sets",
          "The share of the stratified mean that each of a survey's twenty weightiest sets gives.");
  private static final int DRAWN = 20;

  private record Influence(
      Strata.Part stratum, int set, double ofStratum, double ofMean, double ofVariance) {}

  private final Tows tows;
  private final Cruises cruises;
  private final Catches catches;
  private final Treatment treatment;
  private final int nearby;
  private final Map<Groups.Group, List<Influence>> influences = new HashMap<>();
  private final Set<Integer> flagged = new HashSet<>();
  final List<Treated> treated = new ArrayList<>();

  LargeSets(Settings step, Tows tows, Cruises cruises, Catches catches, Problems problems) {
    this.tows = tows;
    this.cruises = cruises;
    this.catches = catches;
    treatment = step.get(TREATMENT);
    nearby = step.get(NEARBY);
    Optional<double[]> flags = step.get(FLAG).map(name -> tows.records.flags(name, problems));
    if (flags.isPresent()) {
      Prerequisites.refuse(step, "large_flag = none", problems, OF_STRATUM, OF_SURVEY);
    }
    double ofStratum = step.get(OF_STRATUM) - 1e-12;
    double ofSurvey = step.get(OF_SURVEY) - 1e-12;
    for (Cruise cruise : cruises.all) {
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
    for (Cruise cruise : cruises.all) {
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

  private List<Influence> influences(Cruise cruise) {
    Design design = cruises.design(cruise, any -> true);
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
                              Estimates.ratio(catches.of(set), sum),
                              Estimates.ratio(design.weight(set) * catches.of(set), mean),
                              Estimates.ratio(parts.getOrDefault(set, 0.0), variance)));
            })
        .toList();
  }

  private List<Influence> of(Cruise cruise) {
    return influences.getOrDefault(cruise.group(), List.of());
  }

  private List<Influence> large(Cruise cruise) {
    return of(cruise).stream().filter(one -> flagged.contains(one.set)).toList();
  }

  private double[] ordinary(Strata.Part stratum) {
    return stratum.keeping(set -> !flagged.contains(set)).of(catches::of);
  }

  private Treated treat(Cruise cruise, Treatment how, IntConsumer untreatable) {
    Map<Integer, Double> factors = new HashMap<>();
    for (Influence one : how == Treatment.KEEP ? List.<Influence>of() : large(cruise)) {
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
    return new Treated(
        cruise,
        cruises.design(cruise, set -> !Double.isNaN(factors.getOrDefault(set, 1.0))),
        factors);
  }

  /**
   * The survey the other way: with its large sets kept if they were treated, and otherwise dropped.
   */
  Treated otherWay(Cruise cruise) {
    return treat(cruise, treatment == Treatment.KEEP ? Treatment.DROP : Treatment.KEEP, any -> {});
  }

  String otherWayLabel() {
    return treatment == Treatment.KEEP ? "Large sets dropped" : "Large sets kept";
  }

  boolean any(Cruise cruise) {
    return !large(cruise).isEmpty();
  }

  String status() {
    return flagged.isEmpty() ? "" : ", " + flagged.size() + " flagged as large";
  }

  void report(Estimates estimates, Result.Builder result) {
    Rows all = Estimates.in(catches.unit, SETS).after(cruises.keys).rows();
    Rows some = Estimates.in(catches.unit, FLAGGED).after(cruises.keys).rows();
    Rows ways = estimates.rows(Estimates.in(catches.unit, WAYS));
    List<String> named = new ArrayList<>();
    for (Treated survey : treated) {
      Cruise cruise = survey.cruise();
      for (Influence one : of(cruise)) {
        Cell[] row =
            Estimates.row(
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
                  + Amounts.percent(one.ofMean)
                  + " of the mean)");
        }
      }
      for (Treatment how : any(cruise) ? List.of(Treatment.values()) : List.<Treatment>of()) {
        List<Integer> failed = new ArrayList<>();
        Treated other = treat(cruise, how, failed::add);
        if (failed.isEmpty()) {
          ways.add(
              estimates.row(
                  cruise,
                  other.design(),
                  List.of(Cell.of(Types.wordFor(how).word())),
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
                  + Types.wordFor(treatment).word()
                  + ", and treatments gives the index each way.");
    }
    result
        .table(all)
        .figure(FIGURE, cruises.series().stream().limit(Panels.MOST).map(this::panel).toList());
  }

  private Panel panel(List<Cruise> series) {
    List<Point> ordinary = new ArrayList<>();
    List<Point> large = new ArrayList<>();
    boolean years = series.size() > 1;
    for (Cruise cruise : series) {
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
                      .add(new Point(years ? cruise.year() : i + 1, 100 * top.get(i).ofMean)));
    }
    return Panel.of(
        series.get(0).series(),
        years ? Axis.YEAR : new Axis("Rank of set", Unit.NONE, Axis.Scale.WHOLE),
        Axis.fromZero("Share of the mean", Unit.PERCENT),
        Layer.of(Layer.Mark.POINTS, "Sets", ordinary),
        Layer.of(Layer.Mark.POINTS, "Flagged", large));
  }
}
