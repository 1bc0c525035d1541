package org.otolith.methods.internal.observations.ogive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.EmpiricalOgives;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.LogisticRegression;
import org.otolith.core.internal.statistics.TailProbabilities;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.output.PredictionPoints;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;

/**
 * The results that ogives of maturity and of selection share.
 *
 * @param quantity the name of the proportion, such as "maturity"
 * @param kind what the fish that it counts are, such as "mature"
 */
record OgiveResults(String quantity, String kind) {

  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<List<ColumnName>>> EFFECTS =
      DECLARED.optional(
          "effects",
          SettingTypes.some(ColumnName.TYPE),
          "Columns, such as year and season, whose levels shift the curve and share its slope.");
  static final Setting<Boolean> LOGISTIC =
      DECLARED.flag("logistic", true, "Whether to fit the curve.");
  static final Setting<Optional<List<Double>>> PREDICT =
      DECLARED.optional(
          "predict",
          PredictionPoints.type(Unit.NONE),
          "each whole one within the data",
          "The ages, or lengths in cm, in the table ogive.");

  private static final ValueSpec AGE50 =
      DECLARED.value("age50", "Where the curve is at 50%, if there is one curve and it is by age.");
  private static final ValueSpec LENGTH50 =
      DECLARED.value("length50", Unit.CM, "The same by length.");
  private static final TableSpec COEFFICIENTS =
      DECLARED.openTable(
          "coefficients",
          "Coefficients",
          "Of the logit. Each effect is from the lowest level of its factor.",
          ColumnSpec.key("term"),
          ColumnSpec.value("estimate"),
          ColumnSpec.value("se"));
  private static final TableSpec FITS =
      DECLARED.openTable(
          "fits",
          "Fit",
          "Of the proportions. dispersion is Pearson's chi-square over df.",
          ColumnSpec.value("deviance"),
          ColumnSpec.value("df"),
          ColumnSpec.value("dispersion"));

  /** A group, and its curve if it has one. */
  private record Fitted(FittedOgive ogive, Optional<LogisticRegression> curve) {}

  private TableSpec midpoints(OgiveAxis along) {
    return TableSpec.of(
            "midpoints",
            "At 50%",
            "By length the columns are length50 and length50_se, in cm. range is from 25% to 75%."
                + " interpolated is where straight lines between the proportions first reach 50%.",
            ColumnSpec.value(along.word() + "50", along.unit),
            ColumnSpec.value(along.word() + "50_se", along.unit),
            ColumnSpec.value("range", along.unit),
            ColumnSpec.value("interpolated", along.unit))
        .opened();
  }

  private TableSpec proportions(OgiveAxis along) {
    return TableSpec.of(
            "proportions",
            "Proportions",
            "As observed, by age or by length.",
            ColumnSpec.key(along.word(), along.unit),
            ColumnSpec.value("examined"),
            ColumnSpec.value(quantity))
        .opened();
  }

  private TableSpec ogive(OgiveAxis along) {
    return TableSpec.of(
            "ogive",
            "Ogive",
            "The curve by age or by length, with 95% limits from the logit.",
            ColumnSpec.key(along.word(), along.unit),
            ColumnSpec.value(quantity),
            ColumnSpec.value("low"),
            ColumnSpec.value("high"))
        .opened();
  }

  /** Returns the results whose columns or captions name this quantity. */
  Declarations declared() {
    return new Declarations(
        midpoints(OgiveAxis.AGE),
        ogive(OgiveAxis.AGE),
        proportions(OgiveAxis.AGE),
        DECLARED,
        figure());
  }

  private FigureSpec figure() {
    return FigureSpec.of(
        "ogive",
        "Ogive",
        "The proportions " + kind + ", and any curve with its 95% limits." + CommonPanels.SHOWN);
  }

  private List<TableSpec> tables(OgiveAxis along) {
    return List.of(midpoints(along), ogive(along), proportions(along), COEFFICIENTS, FITS);
  }

  /** The columns that no group or factor may be named for. */
  Set<String> taken(OgiveAxis along) {
    return RecordGroups.taken(tables(along));
  }

  /**
   * What is to be fitted.
   *
   * @param keys those of the groups and then of the factors
   */
  record Study(
      ProportionCounts tallies,
      RecordGroups groups,
      List<ColumnSpec> keys,
      List<FittedOgive> all) {}

  Study study(Settings step, ProportionCounts tallies, RecordGroups groups, Problems problems) {
    List<Column> factors = new ArrayList<>();
    List<ColumnSpec> keys = new ArrayList<>(groups.keys());
    for (ColumnName name : step.get(EFFECTS).orElse(List.of())) {
      if (taken(tallies.along()).contains(name.text())
          || keys.stream().anyMatch(key -> key.name().equals(name.text()))) {
        throw new ProblemException(
            "invalid-name",
            name.place(),
            "'%s' is already a group, an effect or a column of the results; remove it here",
            name.text());
      }
      Column factor = tallies.records().column(name);
      factors.add(factor);
      keys.add(ColumnSpec.key(factor.name(), factor.unit()));
    }
    // This refuses a row without a level.
    new RecordGroups(tallies.records(), factors, problems);
    return new Study(
        tallies,
        groups,
        keys,
        groups.all().stream().map(group -> new FittedOgive(tallies, group, factors)).toList());
  }

  Result.Builder write(Settings step, Study study, Progress progress) {
    Result.Builder result = Result.builder();
    study.tallies.remarks().forEach(result::remark);
    result.status(
        study.tallies.counted()
            ? Math.round(study.tallies.rows().stream().mapToDouble(ProportionCount::fish).sum())
                + " fish examined"
            : "from selection at age");
    boolean logistic = step.get(LOGISTIC);
    List<Fitted> all =
        study.all.stream()
            .map(
                one ->
                    new Fitted(
                        one,
                        logistic ? fit(one, study.tallies, progress, result) : Optional.empty()))
            .toList();
    DoubleSummaryStatistics range =
        study.tallies.rows().stream()
            .filter(one -> one.total() > 0)
            .mapToDouble(ProportionCount::x)
            .summaryStatistics();
    midpoints(study, all, logistic, result);
    if (logistic) {
      result.table(
          curves(
              study,
              all,
              step.get(PREDICT)
                  .orElseGet(() -> PredictionPoints.wholes(range.getMin(), range.getMax()))));
    }
    TableRows rows = proportions(study.tallies.along()).after(study.keys).rows();
    study.all.forEach(
        one ->
            one.levels()
                .forEach(
                    set ->
                        set.tallies()
                            .forEach(
                                tally ->
                                    rows.add(
                                        one.key(set),
                                        tally.x(),
                                        tally.fish(),
                                        tally.proportion()))));
    result.table(study.tallies.counted() ? rows : rows.drop("examined"));
    if (logistic) {
      coefficients(study, all, result);
    }
    List<Map.Entry<Fitted, FittedOgive.Levels>> sets =
        all.stream()
            .flatMap(
                one ->
                    one.ogive.levels().stream()
                        .filter(set -> !set.tallies().isEmpty())
                        .map(set -> Map.entry(one, set)))
            .toList();
    return result.figure(
        figure(),
        CommonPanels.shown(sets).stream()
            .map(
                set ->
                    panel(
                        set.getKey(),
                        set.getValue(),
                        study.tallies.along(),
                        MaximumFinder.grid(range.getMin(), range.getMax(), 81)))
            .toList());
  }

  private Optional<LogisticRegression> fit(
      FittedOgive ogive, ProportionCounts tallies, Progress progress, Result.Builder result) {
    LogisticRegression curve = ogive.fit(tallies.counted(), progress::poll);
    String about = RecordGroups.about(ogive.group().label());
    if (curve.fault().isPresent()) {
      result.warn(
          "estimate-left-empty",
          Settings::place,
          "%sthere is no logistic curve, since %s",
          about,
          ogive.explain(curve.fault().get(), tallies.along(), kind));
      return Optional.empty();
    }
    if (!curve.rises()) {
      result.warn(
          "weak-relation",
          Settings::place,
          "%s%s does not rise with %s, so there is no 50%% point; check which fish are counted as"
              + " %s",
          about,
          quantity,
          tallies.along().word(),
          kind);
    }
    return Optional.of(curve);
  }

  private void midpoints(Study study, List<Fitted> all, boolean logistic, Result.Builder result) {
    OgiveAxis along = study.tallies.along();
    TableRows rows = midpoints(along).after(study.keys).rows();
    for (Fitted one : all) {
      Optional<LogisticRegression> rising = one.curve.filter(LogisticRegression::rises);
      for (FittedOgive.Levels set : one.ogive.levels()) {
        EstimateWithError half =
            rising.map(curve -> curve.midpoint(set.effects())).orElse(EstimateWithError.NONE);
        rows.add(
            one.ogive.key(set),
            half.value(),
            half.se(),
            rising.map(curve -> 2 * Math.log(3) / curve.slope().value()).orElse(Double.NaN),
            EmpiricalOgives.interpolatedMidpoint(set.points()));
        if (rising.isPresent() && all.size() == 1 && one.ogive.levels().size() == 1) {
          result
              .value(along == OgiveAxis.AGE ? AGE50 : LENGTH50, half.value())
              .headline(along.axis().label() + " at 50%", half.value(), along.unit);
        }
      }
    }
    if (!logistic) {
      Stream.of(along.word() + "50", along.word() + "50_se", "range")
          .forEach(column -> rows.withhold(column, "logistic is false"));
    }
    result.table(rows);
  }

  private TableRows curves(Study study, List<Fitted> all, List<Double> at) {
    TableRows rows = ogive(study.tallies.along()).after(study.keys).rows();
    for (Fitted one : all) {
      for (FittedOgive.Levels set : one.ogive.levels()) {
        for (double x : at) {
          EstimateWithError logit =
              one.curve.map(curve -> curve.logit(x, set.effects())).orElse(EstimateWithError.NONE);
          rows.add(
              one.ogive.key(set),
              x,
              limit(logit, 0),
              limit(logit, -TailProbabilities.NORMAL_95),
              limit(logit, TailProbabilities.NORMAL_95));
        }
      }
    }
    return rows;
  }

  private static double limit(EstimateWithError logit, double errors) {
    return LogisticRegression.inverseLogit(logit.value() + (errors == 0 ? 0 : errors * logit.se()));
  }

  private static void coefficients(Study study, List<Fitted> all, Result.Builder result) {
    TableRows terms = COEFFICIENTS.after(study.groups.keys()).rows();
    TableRows fits = FITS.after(study.groups.keys()).rows();
    for (Fitted one : all) {
      one.curve.ifPresent(
          curve -> {
            BiConsumer<String, EstimateWithError> add =
                (name, term) ->
                    terms.add(
                        one.ogive
                            .group()
                            .row(Cell.of(name), Cell.of(term.value()), Cell.of(term.se())));
            add.accept("intercept", curve.logit(0, List.of()));
            add.accept(study.tallies.along().word(), curve.slope());
            IntStream.range(0, one.ogive.effects().size())
                .forEach(i -> add.accept(one.ogive.effects().get(i), curve.effect(i)));
            fits.add(
                one.ogive.group().key(), curve.deviance(), curve.freedom(), curve.dispersion());
          });
    }
    if (all.stream().anyMatch(one -> one.curve.isPresent())) {
      result.table(terms).table(fits);
    }
  }

  private PlotPanel panel(Fitted one, FittedOgive.Levels set, OgiveAxis along, double[] grid) {
    List<PlotLayer> layers = new ArrayList<>();
    one.curve.ifPresent(
        curve -> {
          DoubleFunction<EstimateWithError> logit = x -> curve.logit(x, set.effects());
          layers.add(
              Mark.BAND.of(
                  "",
                  Arrays.stream(grid)
                      .mapToObj(
                          x ->
                              new PlotPoint(
                                  x,
                                  limit(logit.apply(x), -TailProbabilities.NORMAL_95),
                                  limit(logit.apply(x), TailProbabilities.NORMAL_95)))
                      .filter(point -> !Double.isNaN(point.y()))
                      .toList()));
          layers.add(Mark.LINE.along("Logistic", grid, x -> limit(logit.apply(x), 0)));
        });
    layers.add(CommonPanels.dots("Observed", set.points()));
    layers.add(Mark.REFERENCE.along("", new double[] {grid[0], grid[grid.length - 1]}, any -> 0.5));
    return new PlotPanel(
        one.ogive.label(set), along.axis(), Axis.fromZero("Proportion " + kind, Unit.NONE), layers);
  }
}
