package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.core.internal.referencepoints.perrecruit.YieldSurface;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.output.ContourLines;

/**
 * A model with all ages open to fishing, and the yield that it gives wherever capture starts.
 *
 * @param firstCapture the age, or for Baranov's model the length, at which capture starts
 * @param captures those at which it could start
 */
record KnifeEdgeFishery(
    PerRecruitOutcome open, double firstCapture, Axis captureAxis, List<Double> captures) {
  static final Axis BY_AGE = Axis.free("Age at first capture", Unit.NONE);
  private static final int CAPTURES = 41;
  private static final int F_STEPS = 30;

  static final Declarations DECLARED = new Declarations();
  private static final TableSpec TABLE =
      DECLARED.table(
          "isopleths",
          "Yield against F and first capture",
          "Per recruit. First capture is an age, or in Baranov's model a length in cm.",
          ColumnSpec.key("first_capture"),
          ColumnSpec.key("f"),
          ColumnSpec.value("yield", Unit.KG));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "isopleths",
          "Yield isopleths",
          "Lines of equal yield per recruit, if no younger fish were caught.");

  /** Returns the first of some captures, and round values above it. */
  static List<Double> captures(double first, double top) {
    List<Double> captures = new ArrayList<>(List.of(first));
    for (double round :
        FGridSettings.upTo(top, (int) Math.min(10_000, CAPTURES * top / (top - first)))) {
      if (round > first && round <= top) {
        captures.add(round);
      }
    }
    return captures;
  }

  void addIsopleths(Axis fAxis, double[] range, Result.Builder result, Progress progress) {
    if (captures.size() < 2) {
      return;
    }
    YieldSurface surface = new YieldSurface(open, Arrays.stream(range).boxed().toList(), captures);
    TableRows rows = TABLE.rows();
    List<PlotPoint> bestFs = new ArrayList<>();
    for (double capture : captures) {
      PerRecruitOutcome model = open.capturedFrom(capture);
      for (double f : FGridSettings.upTo(range[range.length - 1], F_STEPS)) {
        rows.add(capture, f, model.yieldAt(f));
      }
      surface.bestF(capture).ifPresent(f -> bestFs.add(new PlotPoint(f, capture)));
    }
    double[][] yields = surface.yields(progress::poll);
    double highest = Arrays.stream(yields).flatMapToDouble(Arrays::stream).max().orElseThrow();
    Unit unit = PerRecruitResults.unitFor(highest);
    double[] ys = captures.stream().mapToDouble(Double::doubleValue).toArray();
    List<PlotLayer> layers =
        new ArrayList<>(
            ContourLines.of(
                range,
                ys,
                yields,
                kg -> unit.after(NumberText.rounded(Unit.KG.convert(kg, unit), 3))));
    layers.add(Mark.THRESHOLD.of("Best F for each first capture", bestFs));
    double[] fished = Arrays.copyOfRange(range, 1, range.length);
    layers.add(Mark.THRESHOLD.along("Best first capture for each F", fished, surface::bestCapture));
    result.table(rows).figure(FIGURE, fAxis, captureAxis, layers);
  }
}
