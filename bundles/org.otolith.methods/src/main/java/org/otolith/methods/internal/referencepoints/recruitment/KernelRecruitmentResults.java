package org.otolith.methods.internal.referencepoints.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.referencepoints.recruitment.KernelCrossValidation;
import org.otolith.core.internal.referencepoints.recruitment.KernelRecruitment;
import org.otolith.core.internal.referencepoints.recruitment.YearClass;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.methods.internal.shared.recruitment.SpawnerRecruitPairs;

/**
 * Shelton and Morgan's kernel: its widths, how well it predicts, and what it gives at some SSBs.
 */
final class KernelRecruitmentResults {
  private static final double NO_WIDTH = Double.POSITIVE_INFINITY;

  /** The position of twice the range of SSB among the widths. Past it, the error is flat. */
  private static final int LAST_WIDTH_DRAWN = 46;

  private static final Setting<Optional<Double>> WIDTH =
      Setting.optional(
          "width",
          SettingTypes.number(Unit.T, Bounds.POSITIVE),
          "cross-validated",
          "The standard deviation of the weights in SSB.");
  private static final Setting<Boolean> TIME =
      Setting.flag("time", false, "Whether nearer years weigh more too.");
  private static final Setting<Optional<Double>> TIME_WIDTH =
      Setting.optional(
          "time_width",
          SettingTypes.number(Bounds.between(0.01, 10_000)),
          "cross-validated",
          "The standard deviation of those weights, in years.");
  private static final Setting<Integer> SHUFFLES =
      Setting.number(
          "shuffles",
          SettingTypes.whole(Bounds.between(1, 100_000)),
          1000,
          "The number of shuffles in the randomisation test.");
  private static final Setting<Integer> SEED =
      Setting.number("seed", SettingTypes.WHOLE, 1, "The seed of the random shuffles.");
  private static final Setting<Optional<List<Double>>> AT =
      Setting.optional(
          "at",
          SettingTypes.some(SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE)),
          "the lowest, the median and the highest",
          "The SSBs at which the distribution of recruitment is wanted.");
  static final Declarations DECLARED = new Declarations();
  static final BlockSpec BLOCK =
      DECLARED.block(
          "kernel",
          "Predicts recruitment by a weighted mean of that seen, without a curve.",
          WIDTH,
          TIME,
          TIME_WIDTH,
          SHUFFLES,
          SEED,
          AT);
  private static final TableSpec SCORES =
      DECLARED.table(
          "prediction",
          "Errors of prediction",
          "Sums of squares of recruits in thousands, from all other year classes and from earlier"
              + " ones alone; and the root mean square of the first.",
          ColumnSpec.key("predictor"),
          ColumnSpec.value("leave_one_out"),
          ColumnSpec.value("from_earlier"),
          ColumnSpec.value("loo_error", Unit.THOUSANDS));
  private static final TableSpec AT_SSB =
      DECLARED.table(
          "kernel",
          "The kernel at some SSBs",
          "The mean, median and 95% range of recruitment.",
          ColumnSpec.key("ssb", Unit.T),
          ColumnSpec.value("mean", Unit.THOUSANDS),
          ColumnSpec.value("low", Unit.THOUSANDS),
          ColumnSpec.value("median", Unit.THOUSANDS),
          ColumnSpec.value("high", Unit.THOUSANDS));
  private static final TableSpec DISTRIBUTION =
      DECLARED.table(
          "distribution",
          "Distribution of recruitment",
          "At each SSB, the weight of each year class, and the chance of no more recruits than it"
              + " had.",
          ColumnSpec.key("ssb", Unit.T),
          ColumnSpec.YEAR,
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("weight"),
          ColumnSpec.value("cumulative"));
  private static final ValueSpec BEST_WIDTH =
      DECLARED.value("width", Unit.T, "The width of the kernel, in SSB.");
  private static final ValueSpec BEST_TIME =
      DECLARED.value("time_width", "The width of a time kernel, in years.");
  private static final ValueSpec P =
      DECLARED.value("p", "The share of shuffles that predict as well.");
  private static final FigureSpec SCAN =
      DECLARED.figure(
          "cross_validation",
          "Cross-validation of the kernel",
          "Below the dashed line it predicts better than the plain mean.");
  private static final FigureSpec CHANCES =
      DECLARED.figure(
          "distribution", "Distribution of recruitment", "By the kernel, at some SSBs.");
  private final SpawnerRecruitPairs classes;
  private final Settings block;
  private final KernelCrossValidation validation;
  final KernelRecruitment kernel;

  KernelRecruitmentResults(SpawnerRecruitPairs classes, Settings block, Progress progress) {
    this.classes = classes;
    this.block = block;
    validation = new KernelCrossValidation(classes.yearClasses(), progress::poll);
    kernel =
        block.get(TIME) && block.get(TIME_WIDTH).isEmpty()
            ? validation.bestInTime(this::withTimeWidth)
            : withTimeWidth(block.get(TIME_WIDTH).orElse(NO_WIDTH));
  }

  static void check(Settings block, Problems problems) {
    if (block.get(TIME_WIDTH).isPresent() && !block.get(TIME)) {
      problems.error(
          "unused-setting",
          block.place(TIME_WIDTH),
          "time_width is that of a time kernel; add time = true, or remove it");
    }
  }

  private KernelRecruitment withTimeWidth(double years) {
    return block
        .get(WIDTH)
        .map(width -> KernelRecruitment.of(classes.yearClasses(), width, years))
        .orElseGet(() -> validation.best(years));
  }

  /** Returns the kernel's mean over the range of SSB that was seen. */
  PlotLayer curve() {
    double[] ssb = MaximumFinder.grid(classes.ssb().getMin(), classes.ssb().getMax(), 101);
    return Mark.LINE.along("Kernel", ssb, kernel::expected);
  }

  void write(Result.Builder result) {
    double[] widths = validation.widths();
    double[] tried = block.get(WIDTH).map(width -> new double[] {width}).orElse(widths);
    result.value(BEST_WIDTH, kernel.width()).headline("Kernel width", kernel.width(), Unit.T);
    result.value(P, validation.randomisation(tried, block.get(SHUFFLES), block.get(SEED)));
    TableRows scores = SCORES.rows().add("mean", scores(validation.baseline()));
    scores.add("kernel", scores(withTimeWidth(NO_WIDTH)));
    if (block.get(TIME)) {
      scores.add("time kernel", scores(kernel));
      result.value(BEST_TIME, kernel.timeWidth());
    }
    if (block.get(WIDTH).isEmpty() && kernel.width() > widths[widths.length - 2]) {
      result.remark(
          "No width predicts better than the widest, so the kernel takes no account of SSB.");
    }
    double[] drawn = Arrays.copyOf(widths, LAST_WIDTH_DRAWN + 1);
    double[] inUse =
        kernel.width() <= widths[LAST_WIDTH_DRAWN] ? new double[] {kernel.width()} : new double[0];
    DoubleUnaryOperator error =
        width ->
            KernelRecruitment.of(classes.yearClasses(), width, kernel.timeWidth())
                .leaveOneOutError();
    double plainError = validation.baseline().leaveOneOutError();
    result.figure(
        SCAN,
        Axis.fromZero("Width", Unit.T),
        Axis.free("Leave-one-out error", Unit.THOUSANDS),
        Mark.LINE.along("", drawn, error),
        Mark.REFERENCE.along("Plain mean", drawn, width -> plainError),
        Mark.POINTS.along("Width in use", inUse, error));
    distributions(result.table(scores));
  }

  private static double[] scores(KernelRecruitment kernel) {
    return new double[] {kernel.leaveOneOut(), kernel.forecastSquares(), kernel.leaveOneOutError()};
  }

  private void distributions(Result.Builder result) {
    double[] seen = classes.yearClasses().stream().mapToDouble(YearClass::ssb).toArray();
    double lowest = classes.ssb().getMin();
    List<Double> usual =
        List.of(lowest, ReplicateSummary.percentile(seen, 50), classes.ssb().getMax());
    SortedSet<Double> levels = new TreeSet<>(block.get(AT).orElse(usual));
    TableRows summary = AT_SSB.rows();
    TableRows rows = DISTRIBUTION.rows();
    List<PlotLayer> layers = new ArrayList<>();
    for (double ssb : levels) {
      double low = kernel.quantile(ssb, 0.025);
      double high = kernel.quantile(ssb, 0.975);
      summary.add(ssb, kernel.expected(ssb), low, kernel.quantile(ssb, 0.5), high);
      List<PlotPoint> steps = new ArrayList<>();
      double below = 0;
      for (KernelRecruitment.Weighted step : kernel.distribution(ssb)) {
        double recruits = step.yearClass().recruits();
        rows.add(ssb, step.yearClass().year(), recruits, step.weight(), step.cumulative());
        steps.add(new PlotPoint(recruits, below));
        steps.add(new PlotPoint(recruits, step.cumulative()));
        below = step.cumulative();
      }
      String amount =
          ssb >= 10_000
              ? NumberText.rounded(ssb / 1000, 4) + " kt"
              : NumberText.rounded(ssb, 4) + " t";
      layers.add(Mark.LINE.of("SSB " + amount, steps));
    }
    if (levels.first() < lowest) {
      result.warn(
          "recruitment-extrapolated",
          step -> step.blocks(BLOCK).get(0).place(AT),
          "the lowest SSB seen is %s t, and below it the kernel does not fall with the stock; use a"
              + " curve there",
          NumberText.rounded(lowest, 4));
    }
    result.table(summary).table(rows);
    result.figure(
        CHANCES, classes.recruitAxis(), Axis.fromZero("Chance of no more", Unit.NONE), layers);
  }
}
