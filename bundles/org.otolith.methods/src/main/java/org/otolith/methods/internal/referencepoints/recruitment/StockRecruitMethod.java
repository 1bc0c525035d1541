package org.otolith.methods.internal.referencepoints.recruitment;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;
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
import org.otolith.core.internal.referencepoints.recruitment.EquilibriumRecruitment;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitCandidate;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitFit;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitShape;
import org.otolith.core.internal.referencepoints.recruitment.YearClass;
import org.otolith.core.internal.statistics.SerialCorrelation;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.recruitment.SpawnerRecruitPairs;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Curves and kernels of recruitment on SSB. */
public final class StockRecruitMethod extends Method {
  private static final int FEWEST_FOR_A_CURVE = 8;

  /** A curve needs the largest SSB to be this many times the smallest. */
  private static final double LEAST_CONTRAST = 1.5;

  private static final String BEST = "best";
  private static final String KERNEL = "kernel";
  private static final Declarations DECLARED =
      new Declarations(
          BiologySettings.OF, SpawnerRecruitPairs.DECLARED, StockRecruitCurveResults.DECLARED);
  private static final Setting<Optional<List<StockRecruitShape>>> CURVES =
      DECLARED.optional(
          "curves",
          SettingTypes.some(SettingTypes.word(StockRecruitShape.class)),
          "all five",
          "The curves to fit.");
  private static final Setting<List<RecruitmentErrorModel>> ERROR =
      DECLARED.add(
          DeclaredSetting.withDefault(
              "error",
              SettingTypes.some(SettingTypes.word(RecruitmentErrorModel.class)),
              new Value.Word(Wording.word(RecruitmentErrorModel.LOGNORMAL)),
              "Whether least squares is on ln R or on R. Give both to compare them."));
  private static final Setting<Optional<LocatedTable>> COVARIATE =
      DECLARED.optional(
          "covariate",
          SettingTypes.series(Unit.NONE),
          "Such as temperature, by the year of spawning.");
  private static final Setting<String> USE =
      DECLARED.add(
          DeclaredSetting.withDefault(
              "use",
              SettingTypes.word(uses()),
              new Value.Word(BEST),
              "What other steps take: the curve of the lowest AIC, a named one, or the kernel."));
  private static final TableSpec PAIRS =
      DECLARED.table(
          "year_classes",
          "Year classes",
          "By year of spawning. The prediction is that in use, and the residual is the log of the"
              + " recruits over it.",
          ColumnSpec.YEAR,
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("predicted", Unit.THOUSANDS),
          ColumnSpec.value("residual"));
  private static final ValueSpec AUTOCORRELATION =
      DECLARED.value("autocorrelation", "The correlation of the residuals of successive years.");
  private static final FigureSpec SCATTER =
      DECLARED.figure(
          "curves",
          "Stock and recruitment",
          "The first and last year classes are labelled. Curves are at the mean of any covariate.");
  private static final FigureSpec RESIDUALS =
      DECLARED.figure(
          "residuals",
          "Residuals",
          "From the prediction in use. Long runs of one sign mean that recruitment has regimes.");

  private static Map<String, String> uses() {
    Map<String, String> words = new LinkedHashMap<>(Map.of(BEST, BEST));
    for (StockRecruitShape shape : StockRecruitShape.values()) {
      words.put(Wording.word(shape), Wording.word(shape));
    }
    words.put(KERNEL, KERNEL);
    return words;
  }

  public StockRecruitMethod() {
    super(
        "stock_recruit",
        "Curves and kernels of recruitment on SSB, compared by AIC and by how well they predict.",
        DECLARED,
        KernelRecruitmentResults.DECLARED,
        StockRecruitProduct.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    SpawnerRecruitPairs pairs = SpawnerRecruitPairs.read(settings, problems);
    SpawnerRecruitPairs classes =
        settings.get(COVARIATE).map(given -> withCovariate(pairs, given)).orElse(pairs);
    if (classes.ssb().getMax() - classes.ssb().getMin() <= 1e-9 * classes.ssb().getMax()) {
      problems.error(
          "no-contrast",
          settings.place(SpawnerRecruitPairs.SSB),
          "SSB is the same in every year, so nothing shows its effect; add years");
    }
    List<StockRecruitShape> shapes =
        settings.get(CURVES).orElse(List.of(StockRecruitShape.values()));
    Optional<Settings> block = settings.block(KernelRecruitmentResults.BLOCK);
    block.ifPresent(kernel -> KernelRecruitmentResults.check(kernel, problems));
    String use = settings.get(USE);
    Predicate<StockRecruitShape> wanted =
        shape -> use.equals(BEST) || use.equals(Wording.word(shape));
    if (use.equals(KERNEL) ? block.isEmpty() : shapes.stream().noneMatch(wanted)) {
      String fault =
          use.equals(KERNEL)
              ? "there is no kernel to use; add kernel { }"
              : "no such curve is fitted; add it to curves, or use another";
      problems.error("missing-setting", settings.place(USE), "%s", fault);
    }
    return progress -> {
      StockRecruitCurveResults curves =
          StockRecruitCurveResults.fit(classes, shapes, settings.get(ERROR), progress);
      Optional<KernelRecruitmentResults> kernel =
          block.map(given -> new KernelRecruitmentResults(classes, given, progress));
      Optional<StockRecruitCandidate> used =
          StockRecruitCandidate.best(curves.candidates(), wanted);
      if (used.isEmpty() && !use.equals(KERNEL)) {
        throw new ProblemException(
            "no-estimate",
            settings.place(USE),
            "the data do not determine %s; use segmented, constant or the kernel, or add years",
            use.equals(BEST) ? "any of these curves" : "this curve");
      }
      return result(curves, used, kernel);
    };
  }

  private static Result result(
      StockRecruitCurveResults curves,
      Optional<StockRecruitCandidate> used,
      Optional<KernelRecruitmentResults> kernel) {
    SpawnerRecruitPairs classes = curves.classes();
    Optional<StockRecruitFit> fit = used.flatMap(StockRecruitCandidate::fit);
    Result.Builder result = Result.builder();
    classes.remarks().forEach(result::remark);
    curves.write(fit, result);
    result.figure(SCATTER, curves.panels(kernel.map(KernelRecruitmentResults::curve)));
    residuals(
        classes,
        fit.isPresent() ? fit.get()::predicted : kernel.orElseThrow().kernel::withheld,
        result);
    kernel.ifPresent(results -> results.write(result));
    if (used.isEmpty()) {
      result.remark("The kernel's prediction of each year class is from the others.");
    } else {
      Unit unit = used.get().noise() == RecruitmentErrorModel.ADDITIVE ? Unit.THOUSANDS : Unit.NONE;
      result.headline("Sigma", fit.orElseThrow().curve().sigma(), unit);
      if (!used.get().note().isEmpty()) {
        result.remark("The curve in use " + used.get().note() + ".");
      }
    }
    String name = "the " + used.map(curves::name).orElse(KERNEL);
    EquilibriumRecruitment model =
        fit.isPresent() ? fit.get().curve() : kernel.orElseThrow().kernel;
    result.product(
        new StockRecruitProduct(model, name, OptionalInt.of(classes.lag()), classes.yearClasses()));
    if (used.filter(curve -> curve.shape() != StockRecruitShape.CONSTANT).isPresent()) {
      warnOfThinData(classes, name, result);
    }
    return result.status("uses " + name).build();
  }

  private static void warnOfThinData(
      SpawnerRecruitPairs classes, String curve, Result.Builder result) {
    DoubleSummaryStatistics ssb = classes.ssb();
    if (ssb.getCount() < FEWEST_FOR_A_CURVE || ssb.getMax() < LEAST_CONTRAST * ssb.getMin()) {
      result.warn(
          "poorly-determined",
          Settings::place,
          "%s rests on %s year classes with an SSB of %s to %s t, which are too few or too close to"
              + " fix a curve; add years, or set use = constant",
          curve,
          ssb.getCount(),
          NumberText.rounded(ssb.getMin(), 3),
          NumberText.rounded(ssb.getMax(), 3));
    }
  }

  private static SpawnerRecruitPairs withCovariate(SpawnerRecruitPairs pairs, LocatedTable given) {
    YearAgeGrid grid = new YearAgeGrid("covariate", given);
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape", grid.place(), "covariate must be a series by year alone; give one");
    }
    List<Integer> years = pairs.yearClasses().stream().map(YearClass::year).toList();
    List<Integer> lacked = years.stream().filter(year -> Double.isNaN(grid.inYear(year))).toList();
    if (!lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          grid.placeOf(lacked.get(0)),
          "covariate lacks %s; supply it, or choose other year classes with years = ...",
          Wording.runs(Column.YEAR, lacked));
    }
    DoubleSummaryStatistics covariate =
        years.stream().mapToDouble(grid::inYear).summaryStatistics();
    if (covariate.getMin() == covariate.getMax()) {
      throw new ProblemException(
          "no-contrast",
          grid.place(),
          "covariate is the same in every year, so nothing shows its effect; remove it");
    }
    List<YearClass> centred = new ArrayList<>();
    for (YearClass pair : pairs.yearClasses()) {
      double anomaly = grid.inYear(pair.year()) - covariate.getAverage();
      centred.add(new YearClass(pair.year(), pair.ssb(), pair.recruits(), anomaly));
    }
    String mean = NumberText.rounded(covariate.getAverage(), 4);
    List<String> remarks = new ArrayList<>(pairs.remarks());
    remarks.add(
        "The curves, and the steps that take one, are at the covariate's mean, " + mean + ".");
    return new SpawnerRecruitPairs(centred, pairs.lag(), remarks);
  }

  private static void residuals(
      SpawnerRecruitPairs classes, ToDoubleFunction<YearClass> prediction, Result.Builder result) {
    IntToDoubleFunction residual =
        classes.byYear(pair -> Math.log(pair.recruits() / prediction.applyAsDouble(pair)));
    TableRows rows = PAIRS.rows();
    for (YearClass pair : classes.yearClasses()) {
      double predicted = prediction.applyAsDouble(pair);
      rows.add(
          pair.year(), pair.ssb(), pair.recruits(), predicted, residual.applyAsDouble(pair.year()));
    }
    SerialCorrelation.of(classes.years(), residual)
        .ifPresent(r -> result.value(AUTOCORRELATION, r));
    PlotLayer bars = Mark.BARS.over("", classes.years(), residual);
    result.table(rows);
    result.figure(RESIDUALS, CommonPanels.YEAR_CLASS, Axis.free("Log residual", Unit.NONE), bars);
  }
}
