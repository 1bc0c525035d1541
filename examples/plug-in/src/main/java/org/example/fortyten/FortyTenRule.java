package org.example.fortyten;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.fit.HarvestRule;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;

/** The 40-10 harvest rule, under which the catch falls in a straight line as the stock does. */
public final class FortyTenRule extends Method {
  private static final Declarations DECLARED = new Declarations(HarvestRule.KIND);
  private static final Setting<Double> TARGET =
      DECLARED.required("f_target", SettingTypes.POSITIVE, "The F on a healthy stock.");
  private static final Setting<Double> UNFISHED =
      DECLARED.required("b0", SettingTypes.number(Unit.T, Bounds.POSITIVE), "The unfished SSB.");
  private static final Setting<Double> UPPER =
      DECLARED.percent("upper", SettingTypes.PROPORTION, 40, "The share of b0 where cuts begin.");
  private static final Setting<Double> LOWER =
      DECLARED.percent("lower", SettingTypes.PROPORTION, 10, "The share of b0 where fishing ends.");
  private static final TableOf<Point> CURVE =
      DECLARED.table(
          "curve",
          "The rule",
          "F at each whole percentage of b0.",
          ColumnOf.key("percent_of_b0", Point::percent),
          ColumnOf.value("ssb", Unit.T, Point::ssb),
          ColumnOf.value("f", Point::f));
  private static final FigureSpec FIGURE = DECLARED.figure("rule", "The rule", "F against SSB.");

  private record Point(int percent, double ssb, double f) {}

  public FortyTenRule() {
    super("forty_ten_rule", "The 40-10 harvest rule, for forecast and simulate.", DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    double target = settings.get(TARGET);
    double b0 = settings.get(UNFISHED);
    double upper = settings.get(UPPER) * b0;
    double lower = settings.get(LOWER) * b0;
    if (lower >= upper) {
      problems.error(
          "inconsistent-values", settings.place(LOWER), "lower must be below upper; correct one");
    }
    // The catch is about F times the SSB, so this F makes it fall in a straight line.
    HarvestRule rule =
        (ssb, year) ->
            ssb <= lower ? 0 : target * Math.min(1, upper / ssb * (ssb - lower) / (upper - lower));
    return progress -> {
      List<Point> curve =
          IntStream.rangeClosed(0, 100)
              .mapToObj(share -> new Point(share, share * b0 / 100, rule.f(share * b0 / 100, 0)))
              .toList();
      PlotLayer line = Mark.LINE.of("", curve, Point::ssb, Point::f);
      return Result.builder()
          .product(rule)
          .table(CURVE, curve)
          .figure(FIGURE, Axis.fromZero("SSB", Unit.T), Axis.fromZero("F", Unit.NONE), line)
          .build();
    };
  }
}
