package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.CatchRiskCurve;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.projection.ReferencePoint.Role;

/**
 * The risk that each catch in the first year of the options carries.
 *
 * @param belowLimit the risk of a next SSB below Blim, if Blim is known
 * @param aboveTarget the risk of an F above FMSY, if FMSY is known
 */
record CatchRiskResults(
    ProjectedOptions forecast,
    Optional<CatchRiskCurve> belowLimit,
    Optional<CatchRiskCurve> aboveTarget) {
  static final Declarations DECLARED = new Declarations();
  private static final TableSpec TABLE =
      DECLARED.table(
          "risk",
          "Risk against catch",
          "For a catch in the first year of the options: the chance of a next SSB below Blim, and"
              + " of an F above the target.",
          ColumnSpec.key("catch", Unit.T),
          ColumnSpec.value("below_b_lim", Unit.PERCENT),
          ColumnSpec.value("above_f_msy", Unit.PERCENT));
  private static final ValueSpec PRECAUTIONARY =
      DECLARED.value(
          "precautionary_catch",
          Unit.T,
          "The largest such catch whose risk below Blim is precautionary, if there is one.");
  private static final FigureSpec FIGURE =
      DECLARED.figure("risk", "Risk against catch", "In the first year of the options.");

  static CatchRiskResults of(
      ProjectedOptions forecast, List<ProjectableStock> replicates, Progress progress) {
    ReferencePoints points = forecast.points();
    List<Optional<FishingTarget>> limits =
        List.of(
            points.first(Role.B_LIM).map(point -> new FishingTarget.NextSsb(point.value())),
            points.first(Role.F_MSY).map(point -> new FishingTarget.Mortality(point.value())));
    List<FishingTarget> interim = forecast.options().interim().byYear();
    List<Optional<CatchRiskCurve>> curves =
        progress.each(
            "risk",
            2,
            i -> limits.get(i).map(limit -> new CatchRiskCurve(replicates, interim, limit)));
    return new CatchRiskResults(forecast, curves.get(0), curves.get(1));
  }

  private static double percent(Optional<CatchRiskCurve> curve, double caught) {
    return curve.map(risk -> 100 * risk.at(caught)).orElse(Double.NaN);
  }

  /** Takes the risk below Blim that counts as precautionary. */
  void add(double allowed, Result.Builder result) {
    if (belowLimit.isEmpty() && aboveTarget.isEmpty()) {
      result.remark(
          "There is no risk against catch without b_lim or f_msy; add reference_points { }.");
      return;
    }
    int year = forecast.horizon().advice();
    DoubleStream ofOptions =
        forecast.all().stream().mapToDouble(option -> forecast.in(option, year).caught());
    DoubleStream risky =
        Stream.concat(belowLimit.stream(), aboveTarget.stream())
            .mapToDouble(risk -> risk.most(0.95));
    double top =
        1.1 * DoubleStream.concat(ofOptions, risky).filter(Double::isFinite).max().orElseThrow();
    double[] catches = top > 0 ? FGridSettings.upTo(top, 200) : new double[] {0};
    TableRows rows = TABLE.rows();
    for (double caught : catches) {
      rows.add(caught, percent(belowLimit, caught), percent(aboveTarget, caught));
    }
    List<PlotLayer> layers = new ArrayList<>();
    if (belowLimit.isPresent()) {
      String label = forecast.basis().size() + " " + (year + 1) + " below " + label(Role.B_LIM);
      layers.add(Mark.LINE.along(label, catches, caught -> percent(belowLimit, caught)));
    } else {
      rows.withhold("below_b_lim", "that point is not given");
    }
    if (aboveTarget.isPresent()) {
      String label = "F " + year + " above " + label(Role.F_MSY);
      layers.add(Mark.LINE.along(label, catches, caught -> percent(aboveTarget, caught)));
    } else {
      rows.withhold("above_f_msy", "that point is not given");
    }
    if (belowLimit.isPresent()) {
      String label = NumberText.rounded(100 * allowed, 4) + "%";
      layers.add(Mark.REFERENCE.along(label, catches, caught -> 100 * allowed));
      addPrecautionary(belowLimit.get().most(allowed), label, result);
    }
    Axis x = Axis.fromZero("Catch in " + year, Unit.T);
    result.table(rows).figure(FIGURE, x, Axis.fromZero("Risk", Unit.PERCENT), layers);
  }

  private String label(Role role) {
    return forecast.points().first(role).orElseThrow().label();
  }

  private void addPrecautionary(double mostCatch, String allowed, Result.Builder result) {
    String start = "The risk of SSB below Blim in " + (forecast.horizon().advice() + 1) + " is ";
    if (Double.isFinite(mostCatch)) {
      result.value(PRECAUTIONARY, mostCatch);
    } else if (mostCatch < 0) {
      result.remark(start + "above " + allowed + " even without fishing.");
    } else {
      result.remark(start + "below " + allowed + " at any catch that max_f allows.");
    }
  }
}
