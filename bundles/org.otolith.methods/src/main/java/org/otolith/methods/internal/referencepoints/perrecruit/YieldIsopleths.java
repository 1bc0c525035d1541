package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.output.ContourLines;

/** Yield over F and the age at first capture. */
final class YieldIsopleths {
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
  private static final int STEPS = 30;

  private YieldIsopleths() {}

  static void write(
      KnifeEdgeFishery fishery,
      Axis fAxis,
      double[] range,
      Result.Builder result,
      Progress progress) {
    double[] captures = fishery.captures().stream().mapToDouble(one -> one).toArray();
    if (captures.length < 2) {
      return;
    }
    List<PerRecruitOutcome> models =
        fishery.captures().stream().map(fishery.open()::capturedFrom).toList();
    TableRows rows = TABLE.rows();
    for (int j = 0; j < captures.length; j++) {
      for (double f : FGridSettings.upTo(range[range.length - 1], STEPS)) {
        rows.add(captures[j], f, models.get(j).yieldAt(f));
      }
    }
    double[][] yields =
        Arrays.stream(range)
            .mapToObj(
                f -> {
                  progress.poll();
                  return models.stream().mapToDouble(model -> model.yieldAt(f)).toArray();
                })
            .toArray(double[][]::new);
    Unit unit =
        PerRecruitFigures.unitFor(
            Arrays.stream(yields).flatMapToDouble(Arrays::stream).max().orElseThrow());
    List<PlotLayer> layers =
        new ArrayList<>(
            ContourLines.of(
                range,
                captures,
                yields,
                height -> unit.after(NumberText.rounded(Unit.KG.convert(height, unit), 3))));
    layers.add(
        Mark.THRESHOLD.of(
            "Best F for each first capture",
            IntStream.range(0, captures.length)
                .mapToObj(
                    j ->
                        new PlotPoint(
                            MaximumFinder.highest(models.get(j)::yieldAt, range), captures[j]))
                .filter(point -> point.x() > 0 && point.x() < 0.999 * range[range.length - 1])
                .toList()));
    layers.add(
        Mark.THRESHOLD.along(
            "Best first capture for each F",
            Arrays.copyOfRange(range, 1, range.length),
            f ->
                MaximumFinder.highest(
                    capture -> fishery.open().capturedFrom(capture).yieldAt(f), captures)));
    result.table(rows).figure(FIGURE, fAxis, fishery.captureAxis(), layers);
  }
}
