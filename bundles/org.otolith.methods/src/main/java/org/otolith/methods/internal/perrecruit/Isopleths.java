package org.otolith.methods.internal.perrecruit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.internal.perrecruit.PerRecruit;
import org.otolith.core.internal.solve.Peaks;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Contours;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.methods.internal.schedule.FRange;

/** Yield over F and the age at first capture. */
final class Isopleths {
  private static final TableSpec TABLE =
      TableSpec.of(
          "isopleths",
          "Yield against F and first capture",
          "Per recruit. First capture is an age, or in Baranov's model a length in cm.",
          ColumnSpec.key("first_capture"),
          ColumnSpec.key("f"),
          ColumnSpec.value("yield", Unit.KG));
  private static final FigureSpec FIGURE =
      FigureSpec.of(
          "isopleths",
          "Yield isopleths",
          "Lines of equal yield per recruit, if no younger fish were caught.");
  private static final int STEPS = 30;

  private Isopleths() {}

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.tables(TABLE).figures(FIGURE);
  }

  static void write(
      Fishery fishery, Axis fAxis, double[] range, Result.Builder result, Progress progress) {
    double[] captures = fishery.captures().stream().mapToDouble(one -> one).toArray();
    if (captures.length < 2) {
      return;
    }
    List<PerRecruit> models =
        fishery.captures().stream().map(fishery.open()::capturedFrom).toList();
    Rows rows = TABLE.rows();
    for (int j = 0; j < captures.length; j++) {
      for (double f : FRange.upTo(range[range.length - 1], STEPS)) {
        rows.add(Cell.of(captures[j]), Cell.of(f), Cell.of(models.get(j).yieldAt(f)));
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
        Curves.unitFor(Arrays.stream(yields).flatMapToDouble(Arrays::stream).max().orElseThrow());
    List<Layer> layers =
        new ArrayList<>(
            Contours.of(
                range,
                captures,
                yields,
                height -> unit.after(Numbers.rounded(Unit.KG.convert(height, unit), 3))));
    layers.add(
        Layer.of(
            Layer.Mark.THRESHOLD,
            "Best F for each first capture",
            IntStream.range(0, captures.length)
                .mapToObj(j -> new Point(Peaks.highest(models.get(j)::yieldAt, range), captures[j]))
                .filter(point -> point.x() > 0 && point.x() < 0.999 * range[range.length - 1])
                .toList()));
    layers.add(
        Layer.along(
            Arrays.copyOfRange(range, 1, range.length),
            Layer.Mark.THRESHOLD,
            "Best first capture for each F",
            f ->
                Peaks.highest(
                    capture -> fishery.open().capturedFrom(capture).yieldAt(f), captures)));
    result.table(rows).figure(FIGURE, List.of(new Panel("", fAxis, fishery.captureAxis(), layers)));
  }
}
