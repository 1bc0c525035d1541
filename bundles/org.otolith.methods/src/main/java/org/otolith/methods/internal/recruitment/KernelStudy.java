package org.otolith.methods.internal.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.internal.recruitment.CrossValidation;
import org.otolith.core.internal.recruitment.Kernel;
import org.otolith.core.internal.recruitment.YearClass;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.engine.internal.value.Value;

/**
 * Shelton and Morgan's kernel: its widths, how well it predicts, and what it gives at some SSBs.
 */
final class KernelStudy {
  private static final double NO_WIDTH = Double.POSITIVE_INFINITY;

  private static final Setting<Optional<Double>> WIDTH =
      Setting.optional(
              "width",
              Types.number(Unit.T, Bounds.POSITIVE),
              "The standard deviation of the weights in SSB.")
          .whenUnset("cross-validated");
  private static final Setting<Boolean> TIME =
      Setting.withDefault(
          "time", Types.FLAG, new Value.Flag(false), "Whether nearer years weigh more too.");
  private static final Setting<Optional<Double>> TIME_WIDTH =
      Setting.optional(
              "time_width",
              Types.number(Bounds.between(0.01, 10_000)),
              "The standard deviation of those weights, in years.")
          .whenUnset("cross-validated");
  private static final Setting<Integer> SHUFFLES =
      Setting.withDefault(
          "shuffles",
          Types.whole(Bounds.between(1, 100_000)),
          Value.of(1000),
          "For the randomisation test.");
  private static final Setting<Integer> SEED =
      Setting.withDefault(
          "seed", Types.whole(Bounds.NOT_NEGATIVE), Value.of(1), "It decides the shuffles.");
  private static final Setting<Optional<List<Double>>> AT =
      Setting.optional(
              "at",
              Types.some(Types.number(Unit.T, Bounds.NOT_NEGATIVE)),
              "The SSBs at which the distribution of recruitment is wanted.")
          .whenUnset("the lowest, the median and the highest");
  static final BlockRule BLOCK =
      new BlockRule(
          Signature.of(
              "kernel",
              "Predicts recruitment by a weighted mean of that seen, without a curve.",
              WIDTH,
              TIME,
              TIME_WIDTH,
              SHUFFLES,
              SEED,
              AT),
          false,
          false);

  static final String DETAILS =
      "The kernel weighs each year class by `exp(-(S - Si)^2 / (2 width^2))`, and takes no account"
          + " of a covariate. Its width gives the least leave-one-out sum of squares, searched from"
          + " a hundredth of the range of SSB to ten times it. The randomisation test shuffles the"
          + " recruits among the SSBs, takes the best of 61 widths anew each time unless one is"
          + " given, and counts the shuffles that predict as well as the true order; it ignores"
          + " `time`. Leave-one-out sees the following years, which flatters a time kernel, so each"
          + " year class is also predicted from earlier ones alone. A time kernel predicts as for"
          + " the year class after the last.";

  private static final TableSpec AT_SSB =
      TableSpec.of(
          "kernel",
          "The kernel at some SSBs",
          "The mean, median and 95% range of recruitment.",
          ColumnSpec.key("ssb", Unit.T),
          ColumnSpec.value("mean", Unit.THOUSANDS),
          ColumnSpec.value("low", Unit.THOUSANDS),
          ColumnSpec.value("median", Unit.THOUSANDS),
          ColumnSpec.value("high", Unit.THOUSANDS));
  private static final TableSpec DISTRIBUTION =
      TableSpec.of(
          "distribution",
          "Distribution of recruitment",
          "At each SSB, the weight of each year class, and the chance of no more recruits than it"
              + " had.",
          ColumnSpec.key("ssb", Unit.T),
          ColumnSpec.YEAR,
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("weight"),
          ColumnSpec.value("cumulative"));
  private static final TableSpec SCORES =
      TableSpec.of(
          "prediction",
          "Errors of prediction",
          "Sums of squares of recruits in thousands, from all other year classes and from earlier"
              + " ones alone; and the root mean square of the first.",
          ColumnSpec.key("predictor"),
          ColumnSpec.value("leave_one_out"),
          ColumnSpec.value("from_earlier"),
          ColumnSpec.value("loo_error", Unit.THOUSANDS));
  private static final ValueSpec BEST_WIDTH =
      ValueSpec.number("width", Unit.T, "Of the kernel, in SSB.");
  private static final ValueSpec BEST_TIME =
      ValueSpec.number("time_width", Unit.NONE, "Of a time kernel, in years.");
  private static final ValueSpec P =
      ValueSpec.number("p", Unit.NONE, "The share of shuffles that predict as well.");
  private static final FigureSpec SCAN =
      FigureSpec.of(
          "cross_validation",
          "Cross-validation of the kernel",
          "Below the dashed line it predicts better than the plain mean.");
  private static final FigureSpec CHANCES =
      FigureSpec.of("distribution", "Distribution of recruitment", "By the kernel, at some SSBs.");

  private final YearClasses classes;
  private final Settings block;
  private final CrossValidation validation;
  private final Kernel kernel;

  KernelStudy(YearClasses classes, Settings block, Progress progress) {
    this.classes = classes;
    this.block = block;
    validation = new CrossValidation(classes.all(), progress::poll);
    kernel =
        block.get(TIME) && block.get(TIME_WIDTH).isEmpty()
            ? validation.bestInTime(this::inSsb)
            : inSsb(block.get(TIME_WIDTH).orElse(NO_WIDTH));
  }

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration
        .blocks(BLOCK)
        .tables(SCORES, AT_SSB, DISTRIBUTION)
        .values(BEST_WIDTH, BEST_TIME, P)
        .figures(SCAN, CHANCES);
  }

  static void check(Settings block, Problems problems) {
    if (block.get(TIME_WIDTH).isPresent() && !block.get(TIME)) {
      problems.error(
          "unused-setting",
          block.place(TIME_WIDTH),
          "time_width is that of a time kernel; add time = true, or remove it");
    }
  }

  private Kernel inSsb(double timeWidth) {
    return block
        .get(WIDTH)
        .map(width -> Kernel.of(classes.all(), width, timeWidth))
        .orElseGet(() -> validation.best(timeWidth));
  }

  Kernel kernel() {
    return kernel;
  }

  void write(Result.Builder result) {
    double[] widths = validation.widths();
    double p =
        validation.randomisation(
            block.get(WIDTH).map(width -> new double[] {width}).orElse(widths),
            block.get(SHUFFLES),
            block.get(SEED));
    result
        .value(BEST_WIDTH, kernel.width())
        .value(P, p)
        .headline("Kernel width", kernel.width(), Unit.T);
    Rows scores = SCORES.rows();
    BiConsumer<String, Kernel> score =
        (name, one) ->
            scores.add(
                Cell.of(name),
                Cell.of(one.leaveOneOut()),
                Cell.of(one.forecastSquares()),
                Cell.of(Math.sqrt(one.leaveOneOut() / classes.all().size())));
    score.accept("mean", validation.baseline());
    score.accept("kernel", inSsb(NO_WIDTH));
    if (block.get(TIME)) {
      score.accept("time kernel", kernel);
      result.value(BEST_TIME, kernel.timeWidth());
    }
    if (block.get(WIDTH).isEmpty() && kernel.width() > widths[widths.length - 2]) {
      result.remark(
          "No width predicts better than the widest, so the kernel takes no account of SSB.");
    }
    // Past twice the range of SSB the curve is flat.
    double[] drawn = Arrays.stream(widths).filter(width -> width <= widths[46]).toArray();
    DoubleUnaryOperator error = squares -> Math.sqrt(squares / classes.all().size());
    double plain = error.applyAsDouble(validation.baseline().leaveOneOut());
    result
        .table(scores)
        .figure(
            SCAN,
            List.of(
                Panel.of(
                    "",
                    Axis.fromZero("Width", Unit.T),
                    Axis.free("Leave-one-out error", Unit.THOUSANDS),
                    Layer.along(
                        drawn,
                        Layer.Mark.LINE,
                        "",
                        width ->
                            error.applyAsDouble(
                                Kernel.of(classes.all(), width, kernel.timeWidth()).leaveOneOut())),
                    Layer.along(drawn, Layer.Mark.REFERENCE, "Plain mean", any -> plain),
                    Layer.along(
                        DoubleStream.of(kernel.width())
                            .filter(width -> width <= widths[46])
                            .toArray(),
                        Layer.Mark.POINTS,
                        "Width in use",
                        any -> error.applyAsDouble(kernel.leaveOneOut())))));
    distributions(result);
  }

  private void distributions(Result.Builder result) {
    DoubleSummaryStatistics seen = classes.ssb();
    List<Double> levels = levels();
    Rows summary = AT_SSB.rows();
    Rows rows = DISTRIBUTION.rows();
    List<Layer> layers = new ArrayList<>();
    List<YearClass> data = kernel.data();
    for (double ssb : levels) {
      summary.add(
          Cell.of(ssb),
          Cell.of(kernel.expected(ssb)),
          Cell.of(kernel.quantile(ssb, 0.025)),
          Cell.of(kernel.quantile(ssb, 0.5)),
          Cell.of(kernel.quantile(ssb, 0.975)));
      double[] weights = kernel.weights(ssb);
      List<Point> steps = new ArrayList<>();
      double below = 0;
      for (int i = 0; i < weights.length; i++) {
        double recruits = data.get(i).recruits();
        double upTo =
            Math.min(
                1,
                IntStream.range(0, weights.length)
                    .filter(j -> data.get(j).recruits() <= recruits)
                    .mapToDouble(j -> weights[j])
                    .sum());
        rows.add(
            Cell.of(ssb),
            Cell.of(data.get(i).year()),
            Cell.of(recruits),
            Cell.of(weights[i]),
            Cell.of(upTo));
        steps.addAll(List.of(new Point(recruits, below), new Point(recruits, upTo)));
        below = upTo;
      }
      layers.add(
          Layer.of(
              Layer.Mark.LINE,
              "SSB "
                  + (ssb >= 10_000
                      ? Numbers.rounded(ssb / 1000, 4) + " kt"
                      : Numbers.rounded(ssb, 4) + " t"),
              steps));
    }
    if (levels.get(0) < seen.getMin()) {
      result.warn(
          "recruitment-extrapolated",
          step -> step.blocks(BLOCK).get(0).place(AT),
          "the lowest SSB seen is %s t, and below it the kernel does not fall with the stock; use a"
              + " curve there",
          Numbers.rounded(seen.getMin(), 4));
    }
    result
        .table(summary)
        .table(rows)
        .figure(
            CHANCES,
            List.of(
                new Panel(
                    "",
                    classes.recruitAxis(),
                    Axis.fromZero("Chance of no more", Unit.NONE),
                    layers)));
  }

  private List<Double> levels() {
    DoubleSummaryStatistics seen = classes.ssb();
    return block
        .get(AT)
        .orElseGet(
            () ->
                List.of(
                    seen.getMin(),
                    Spread.percentile(
                        classes.all().stream().mapToDouble(YearClass::ssb).toArray(), 50),
                    seen.getMax()))
        .stream()
        .sorted()
        .distinct()
        .toList();
  }
}
