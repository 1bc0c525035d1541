package org.otolith.methods.internal.observations.ogive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NameColumns;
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
import org.otolith.core.internal.observations.biology.LogisticOgive;
import org.otolith.core.internal.observations.biology.ProportionCount;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.LogisticRegression;
import org.otolith.methods.internal.observations.ogive.OgiveSample.Levels;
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
  private static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<List<ColumnName>>> EFFECTS =
      DECLARED.optional(
          "effects",
          SettingTypes.some(ColumnName.TYPE),
          "Columns, such as year and season, whose levels shift the curve and share its slope.");
  private static final Setting<Boolean> LOGISTIC =
      DECLARED.flag("logistic", true, "Whether to fit the curve.");
  private static final Setting<Optional<List<Double>>> PREDICT =
      DECLARED.optional(
          "predict",
          PredictionPoints.type(Unit.NONE),
          "each whole one within the data",
          "The ages, or lengths in cm, in the table ogive.");
  private static final ValueSpec AGE50 =
      DECLARED.value("age50", "Where the curve is at 50%, if there is one curve and it is by age.");
  private static final ValueSpec LENGTH50 =
      DECLARED.value(
          "length50",
          Unit.CM,
          "The length at which the curve is at 50%, if there is one curve and it is by length.");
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

  /** What is to be fitted. The keys are those of the groups and then of the factors. */
  record Study(
      ProportionCounts counts,
      RecordGroups groups,
      List<ColumnSpec> keys,
      List<OgiveSample> samples) {
    OgiveAxis along() {
      return counts.along();
    }

    boolean hasOneOgive() {
      return samples.size() == 1 && samples.get(0).levels.size() == 1;
    }
  }

  /** One set of levels in one group, with its curve if it has one. */
  private record Fitted(OgiveSample sample, Levels levels, LogisticOgive ogive) {
    List<Cell> key() {
      return sample.key(levels);
    }
  }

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

  private FigureSpec figure() {
    return FigureSpec.of(
        "ogive",
        "Ogive",
        "The proportions " + kind + ", and any curve with its 95% limits." + CommonPanels.SHOWN);
  }

  /** Returns the settings, with the results whose columns or captions name this quantity. */
  Declarations declared() {
    OgiveAxis age = OgiveAxis.AGE;
    return new Declarations(midpoints(age), ogive(age), proportions(age), DECLARED, figure());
  }

  /** Returns the names of the columns that no group or factor may be named for. */
  Set<String> taken(OgiveAxis along) {
    return RecordGroups.taken(
        midpoints(along), ogive(along), proportions(along), COEFFICIENTS, FITS);
  }

  Study study(Settings step, ProportionCounts counts, RecordGroups groups, Problems problems) {
    List<Column> factors = new ArrayList<>();
    List<ColumnSpec> keys = new ArrayList<>(groups.keys());
    for (ColumnName name : step.get(EFFECTS).orElse(List.of())) {
      if (taken(counts.along()).contains(name.text())
          || keys.stream().anyMatch(key -> key.name().equals(name.text()))) {
        throw new ProblemException(
            "invalid-name",
            name.place(),
            "'%s' is already a group, an effect or a column of the results; remove it here",
            name.text());
      }
      Column factor = counts.records().column(name);
      factors.add(factor);
      keys.add(ColumnSpec.key(factor.name(), factor.unit()));
    }
    // This refuses a row without a level.
    new RecordGroups(counts.records(), factors, problems);
    List<OgiveSample> samples =
        groups.all().stream()
            .map(group -> new OgiveSample(counts, group, NameColumns.of(factors)))
            .toList();
    return new Study(counts, groups, keys, samples);
  }

  Result.Builder write(Settings step, Study study, Progress progress) {
    Result.Builder result = Result.builder();
    ProportionCounts counts = study.counts;
    counts.remarks().forEach(result::remark);
    long examined = Math.round(counts.rows().stream().mapToDouble(ProportionCount::fish).sum());
    result.status(counts.counted() ? examined + " fish examined" : "from selection at age");
    boolean logistic = step.get(LOGISTIC);
    TableRows terms = study.groups.rows(COEFFICIENTS);
    TableRows fits = study.groups.rows(FITS);
    List<Fitted> ogives = new ArrayList<>();
    for (OgiveSample sample : study.samples) {
      Optional<LogisticRegression> curve =
          logistic ? fit(sample, counts, progress, result) : Optional.empty();
      curve.ifPresent(fit -> addCoefficients(sample, fit, study.along(), terms, fits));
      for (Levels set : sample.levels) {
        ogives.add(new Fitted(sample, set, new LogisticOgive(curve, set.effects())));
      }
    }
    DoubleSummaryStatistics range =
        counts.rows().stream()
            .filter(count -> count.total() > 0)
            .mapToDouble(ProportionCount::x)
            .summaryStatistics();
    writeMidpoints(study, ogives, logistic, result);
    List<Double> predicted =
        step.get(PREDICT).orElseGet(() -> PredictionPoints.wholes(range.getMin(), range.getMax()));
    TableRows curves = ogive(study.along()).after(study.keys).rows();
    TableRows observed = proportions(study.along()).after(study.keys).rows();
    for (Fitted fitted : ogives) {
      LogisticOgive ogive = fitted.ogive;
      for (double x : logistic ? predicted : List.<Double>of()) {
        curves.add(fitted.key(), x, ogive.at(x), ogive.low(x), ogive.high(x));
      }
      for (ProportionCount count : fitted.levels.counts()) {
        observed.add(fitted.key(), count.x(), count.fish(), count.proportion());
      }
    }
    if (logistic) {
      result.table(curves);
    }
    result.table(observed.dropIf(!counts.counted(), "examined"));
    if (!fits.isEmpty()) {
      result.table(terms).table(fits);
    }
    ogives.removeIf(fitted -> fitted.levels.counts().isEmpty());
    double[] grid = MaximumFinder.grid(range.getMin(), range.getMax(), 81);
    Stream<Fitted> shown = CommonPanels.shown(ogives).stream();
    return result.figure(
        figure(), shown.map(fitted -> panel(fitted, study.along(), grid)).toList());
  }

  private Optional<LogisticRegression> fit(
      OgiveSample sample, ProportionCounts counts, Progress progress, Result.Builder result) {
    LogisticRegression curve = sample.fit(counts.counted(), progress::poll);
    if (curve.fault().isPresent()) {
      result.warn(
          "estimate-left-empty",
          Settings::place,
          "%sthere is no logistic curve, since %s",
          sample.group.about(),
          sample.explain(curve.fault().get(), counts.along(), kind));
      return Optional.empty();
    }
    if (!curve.rises()) {
      result.warn(
          "weak-relation",
          Settings::place,
          "%s%s does not rise with %s, so there is no 50%% point; check which fish are counted as"
              + " %s",
          sample.group.about(),
          quantity,
          counts.along().word(),
          kind);
    }
    return Optional.of(curve);
  }

  private void writeMidpoints(
      Study study, List<Fitted> ogives, boolean logistic, Result.Builder result) {
    OgiveAxis along = study.along();
    TableRows rows = midpoints(along).after(study.keys).rows();
    for (Fitted fitted : ogives) {
      EstimateWithError half = fitted.ogive.midpoint();
      double interpolated = EmpiricalOgives.interpolatedMidpoint(fitted.levels.points());
      rows.add(fitted.key(), half.value(), half.se(), fitted.ogive.range(), interpolated);
      if (fitted.ogive.rises() && study.hasOneOgive()) {
        result.value(along == OgiveAxis.AGE ? AGE50 : LENGTH50, half.value());
        result.headline(along.axis().label() + " at 50%", half.value(), along.unit);
      }
    }
    if (!logistic) {
      String midpoint = along.word() + "50";
      rows.withhold(Optional.of("logistic is false"), midpoint, midpoint + "_se", "range");
    }
    result.table(rows);
  }

  private static void addCoefficients(
      OgiveSample sample,
      LogisticRegression curve,
      OgiveAxis along,
      TableRows terms,
      TableRows fits) {
    BiConsumer<String, EstimateWithError> add =
        (name, term) -> terms.add(sample.group.keyWith(Cell.of(name)), term.value(), term.se());
    add.accept("intercept", curve.logit(0, List.of()));
    add.accept(along.word(), curve.slope());
    for (int i = 0; i < sample.effects.size(); i++) {
      add.accept(sample.effects.get(i), curve.effect(i));
    }
    fits.add(sample.group.key(), curve.deviance(), curve.freedom(), curve.dispersion());
  }

  private PlotPanel panel(Fitted fitted, OgiveAxis along, double[] grid) {
    List<PlotLayer> layers = new ArrayList<>();
    LogisticOgive ogive = fitted.ogive;
    if (ogive.curve().isPresent()) {
      List<Double> limited =
          Arrays.stream(grid).filter(x -> !Double.isNaN(ogive.low(x))).boxed().toList();
      layers.add(Mark.BAND.between("", limited, x -> x, ogive::low, ogive::high));
      layers.add(Mark.LINE.along("Logistic", grid, ogive::at));
    }
    layers.add(CommonPanels.dots("Observed", fitted.levels.points()));
    layers.add(Mark.REFERENCE.segment("", grid[0], 0.5, grid[grid.length - 1], 0.5));
    Axis y = Axis.fromZero("Proportion " + kind, Unit.NONE);
    return new PlotPanel(fitted.sample.label(fitted.levels), along.axis(), y, layers);
  }
}
