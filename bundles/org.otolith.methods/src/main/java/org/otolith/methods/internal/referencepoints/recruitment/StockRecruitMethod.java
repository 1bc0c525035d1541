package org.otolith.methods.internal.referencepoints.recruitment;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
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
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.referencepoints.recruitment.EquilibriumRecruitment;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitFit;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitShape;
import org.otolith.core.internal.referencepoints.recruitment.YearClass;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.recruitment.SpawnerRecruitPairs;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Curves and kernels of recruitment on SSB. */
public final class StockRecruitMethod extends Method {
  private static final String BEST = "best";
  private static final String KERNEL = "kernel";

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Optional<List<StockRecruitShape>>> CURVES =
      DECLARED.optional(
          "curves",
          SettingTypes.some(SettingTypes.word(StockRecruitShape.class)),
          "all five",
          "Those to fit.");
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
      DECLARED.value("autocorrelation", "Of the residuals of successive years.");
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
    Map<String, String> words = new LinkedHashMap<>();
    Stream.of(
            Stream.of(BEST),
            Arrays.stream(StockRecruitShape.values()).map(StockRecruitMethod::word),
            Stream.of(KERNEL))
        .flatMap(some -> some)
        .forEach(word -> words.put(word, word));
    return words;
  }

  private static String word(StockRecruitShape shape) {
    return Wording.word(shape);
  }

  public StockRecruitMethod() {
    super(
        "stock_recruit",
        "Curves and kernels of recruitment on SSB, compared by AIC and by how well they predict.",
        BiologySettings.OF,
        SpawnerRecruitPairs.DECLARED,
        DECLARED,
        KernelRecruitmentResults.DECLARED,
        StockRecruitCurveResults.DECLARED,
        StockRecruitProduct.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    SpawnerRecruitPairs classes =
        withCovariate(SpawnerRecruitPairs.read(settings, problems), settings);
    if (classes.ssb().getMax() - classes.ssb().getMin() <= 1e-9 * classes.ssb().getMax()) {
      problems.error(
          "no-contrast",
          settings.place(SpawnerRecruitPairs.SSB),
          "SSB is the same in every year, so nothing shows its effect; add years");
    }
    List<StockRecruitShape> shapes =
        settings.get(CURVES).orElse(List.of(StockRecruitShape.values())).stream()
            .distinct()
            .toList();
    Optional<Settings> block = settings.block(KernelRecruitmentResults.BLOCK);
    block.ifPresent(one -> KernelRecruitmentResults.check(one, problems));
    String use = settings.get(USE);
    Predicate<StockRecruitShape> wanted = shape -> use.equals(BEST) || use.equals(word(shape));
    if (use.equals(KERNEL) ? block.isEmpty() : shapes.stream().noneMatch(wanted)) {
      problems.error(
          "missing-setting",
          settings.place(USE),
          "%s",
          use.equals(KERNEL)
              ? "there is no kernel to use; add kernel { }"
              : "no such curve is fitted; add it to curves, or use another");
    }
    return progress -> {
      StockRecruitCurveResults curves =
          new StockRecruitCurveResults(
              classes, shapes, settings.get(ERROR).stream().distinct().toList(), progress);
      Optional<KernelRecruitmentResults> study =
          block.map(one -> new KernelRecruitmentResults(classes, one, progress));
      Optional<StockRecruitFit> used = curves.best(wanted);
      if (used.isEmpty() && !use.equals(KERNEL)) {
        throw new ProblemException(
            "no-estimate",
            settings.place(USE),
            "the data do not determine %s; use segmented, constant or the kernel, or add years",
            use.equals(BEST) ? "any of these curves" : "this curve");
      }
      return result(classes, curves, used, study);
    };
  }

  private static Result result(
      SpawnerRecruitPairs classes,
      StockRecruitCurveResults curves,
      Optional<StockRecruitFit> used,
      Optional<KernelRecruitmentResults> study) {
    Result.Builder result = Result.builder();
    classes.remarks().forEach(result::remark);
    curves.write(used, result);
    result.figure(
        SCATTER,
        curves.panels(
            study.stream()
                .map(
                    one ->
                        Mark.LINE.along(
                            "Kernel",
                            MaximumFinder.grid(classes.ssb().getMin(), classes.ssb().getMax(), 101),
                            one.kernel()::expected))
                .toList()));
    residuals(
        classes,
        one ->
            used.map(fit -> fit.predicted(one))
                .orElseGet(() -> study.orElseThrow().kernel().withheld(one)),
        result);
    study.ifPresent(one -> one.write(result));
    String name = used.map(fit -> curves.name(fit.curve())).orElse(KERNEL);
    used.ifPresentOrElse(
        fit -> {
          result.headline(
              "Sigma",
              fit.curve().sigma(),
              fit.curve().noise() == RecruitmentErrorModel.ADDITIVE ? Unit.THOUSANDS : Unit.NONE);
          curves
              .atEdge(fit.curve())
              .ifPresent(fault -> result.remark("The curve in use " + fault + "."));
        },
        () -> result.remark("The kernel's prediction of each year class is from the others."));
    return result
        .status("uses the " + name)
        .product(
            new StockRecruitProduct(
                used.<EquilibriumRecruitment>map(StockRecruitFit::curve)
                    .orElseGet(() -> study.orElseThrow().kernel()),
                "the " + name,
                OptionalInt.of(classes.lag()),
                classes.all()))
        .build();
  }

  private static SpawnerRecruitPairs withCovariate(SpawnerRecruitPairs classes, Settings step) {
    if (step.get(COVARIATE).isEmpty()) {
      return classes;
    }
    YearAgeGrid grid = new YearAgeGrid("covariate", step.get(COVARIATE).orElseThrow());
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape", grid.place(), "covariate must be a series by year alone; give one");
    }
    List<Integer> lacked =
        classes.all().stream()
            .map(YearClass::year)
            .filter(year -> Double.isNaN(grid.inYear(year)))
            .toList();
    if (!lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          grid.placeOf(lacked.get(0)),
          "covariate lacks %s; supply it, or choose other year classes with years = ...",
          Wording.runs(Column.YEAR, lacked));
    }
    DoubleSummaryStatistics all =
        classes.all().stream().mapToDouble(one -> grid.inYear(one.year())).summaryStatistics();
    if (all.getMin() == all.getMax()) {
      throw new ProblemException(
          "no-contrast",
          grid.place(),
          "covariate is the same in every year, so nothing shows its effect; remove it");
    }
    return new SpawnerRecruitPairs(
        classes.all().stream()
            .map(
                one ->
                    new YearClass(
                        one.year(),
                        one.ssb(),
                        one.recruits(),
                        grid.inYear(one.year()) - all.getAverage()))
            .toList(),
        classes.lag(),
        Stream.concat(
                classes.remarks().stream(),
                Stream.of(
                    "The curves, and the steps that take one, are at the covariate's mean, "
                        + NumberText.rounded(all.getAverage(), 4)
                        + "."))
            .toList());
  }

  private static void residuals(
      SpawnerRecruitPairs classes, ToDoubleFunction<YearClass> predicted, Result.Builder result) {
    IntToDoubleFunction residual =
        classes.byYear(one -> Math.log(one.recruits() / predicted.applyAsDouble(one)));
    TableRows rows = PAIRS.rows();
    classes
        .all()
        .forEach(
            one ->
                rows.add(
                    one.year(),
                    one.ssb(),
                    one.recruits(),
                    predicted.applyAsDouble(one),
                    residual.applyAsDouble(one.year())));
    double mean =
        classes.years().stream()
            .mapToDouble(residual)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    IntToDoubleFunction covariance =
        lag ->
            classes.years().stream()
                .mapToDouble(
                    year ->
                        (residual.applyAsDouble(year) - mean)
                            * (residual.applyAsDouble(year - lag) - mean))
                .filter(Double::isFinite)
                .sum();
    // Residuals of an exact fit are rounding.
    if (covariance.applyAsDouble(0) > 1e-12) {
      result.value(AUTOCORRELATION, covariance.applyAsDouble(1) / covariance.applyAsDouble(0));
    }
    result
        .table(rows)
        .figure(
            RESIDUALS,
            CommonPanels.YEAR_CLASS,
            Axis.free("Log residual", Unit.NONE),
            Mark.BARS.over("", classes.years(), residual));
  }
}
