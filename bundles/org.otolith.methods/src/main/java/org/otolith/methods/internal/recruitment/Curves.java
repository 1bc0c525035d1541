package org.otolith.methods.internal.recruitment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.recruitment.Curve;
import org.otolith.core.internal.recruitment.CurveFit;
import org.otolith.core.internal.recruitment.CurveFitter;
import org.otolith.core.internal.recruitment.Noise;
import org.otolith.core.internal.recruitment.Shape;
import org.otolith.core.internal.solve.Peaks;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;

/** The curves fitted to some year classes, and how they compare. */
final class Curves {
  private static final TableSpec TABLE =
      TableSpec.of(
          "curves",
          "Curves",
          "For recruits in thousands and SSB in tonnes. effect is that of the covariate on ln R."
              + " loo_error is the root mean square error in predicting each year class from the"
              + " others.",
          ColumnSpec.key("curve"),
          ColumnSpec.key("error"),
          ColumnSpec.value("a").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("b").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("c"),
          ColumnSpec.value("effect"),
          ColumnSpec.value("sigma").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("aic"),
          ColumnSpec.value("delta_aic"),
          ColumnSpec.value("loo_error", Unit.THOUSANDS),
          ColumnSpec.value("note"));
  private static final ValueSpec A = ValueSpec.number("a", Unit.NONE, "Of the curve in use.");
  private static final ValueSpec B = ValueSpec.number("b", Unit.NONE, "Likewise, if it has one.");
  private static final ValueSpec C = ValueSpec.number("c", Unit.NONE, "Likewise.");
  private static final ValueSpec EFFECT =
      ValueSpec.number("effect", Unit.NONE, "Of a unit of the covariate on ln R.");
  private static final ValueSpec SIGMA =
      ValueSpec.number("sigma", Unit.NONE, "The residual standard deviation, over n - p.");

  /** One curve under one kind of error, with its leave-one-out sum of squares. */
  private record Entry(
      Shape shape, Noise noise, Optional<CurveFit> fit, double withheld, String note) {}

  private final YearClasses classes;
  private final List<Entry> entries;

  Curves(YearClasses classes, List<Shape> shapes, List<Noise> noises, Progress progress) {
    this.classes = classes;
    entries =
        progress.each(
            "curve",
            shapes.size() * noises.size(),
            i ->
                entry(
                    new CurveFitter(
                        shapes.get(i / noises.size()),
                        noises.get(i % noises.size()),
                        progress::poll)));
  }

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.tables(TABLE).values(A, B, C, EFFECT, SIGMA);
  }

  private boolean hasCovariate() {
    return classes.all().stream().anyMatch(one -> one.covariate() != 0);
  }

  private Entry entry(CurveFitter fitter) {
    Shape shape = fitter.shape();
    if (classes.all().size() < shape.parameters + (hasCovariate() ? 1 : 0) + 2) {
      return new Entry(shape, fitter.noise(), Optional.empty(), Double.NaN, "too few year classes");
    }
    CurveFit fit = fitter.fit(classes.all());
    if (fit.fault().isPresent()) {
      return new Entry(
          shape,
          fitter.noise(),
          Optional.empty(),
          Double.NaN,
          "not determined: the fit " + fit.fault().get());
    }
    return new Entry(
        shape,
        fitter.noise(),
        Optional.of(fit),
        fitter.leaveOneOut(classes.all()),
        atEdge(fit.curve()).orElse(""));
  }

  /** Any breakpoint beyond the data fits them as well as one at their edge. */
  Optional<String> atEdge(Curve curve) {
    double b = curve.shape() == Shape.SEGMENTED ? curve.b() : Double.NaN;
    return b <= classes.ssb().getMin() || b >= classes.ssb().getMax()
        ? Optional.of(
            "breaks at the "
                + (b <= classes.ssb().getMin() ? "lowest" : "highest")
                + " SSB, so the data do not fix b")
        : Optional.empty();
  }

  private Stream<CurveFit> fits() {
    return entries.stream().flatMap(entry -> entry.fit.stream());
  }

  /** That of the lowest AIC among these shapes; empty if the data determine none. */
  Optional<CurveFit> best(Predicate<Shape> among) {
    return fits()
        .filter(fit -> among.test(fit.curve().shape()))
        .min(Comparator.comparingDouble(fit -> fit.aic(classes.all())));
  }

  /** Such as "Ricker curve". */
  String name(Curve curve) {
    return Relation.name(curve.shape())
        + (hasBothNoises() ? " with " + Types.wordFor(curve.noise()).word() + " error" : "");
  }

  private boolean hasBothNoises() {
    return entries.stream().map(Entry::noise).distinct().count() > 1;
  }

  /** One for each kind of error, each with these layers too. */
  List<Panel> panels(List<Layer> more) {
    double[] ssb = Peaks.grid(0, 1.1 * classes.ssb().getMax(), 111);
    return entries.stream()
        .map(Entry::noise)
        .distinct()
        .map(
            noise ->
                classes.scatter(
                    hasBothNoises() ? "With " + Types.wordFor(noise).word() + " error" : "",
                    Stream.concat(
                            fits()
                                .map(CurveFit::curve)
                                .filter(curve -> curve.noise() == noise)
                                .map(
                                    curve ->
                                        Layer.along(
                                            ssb,
                                            Layer.Mark.LINE,
                                            Relation.title(curve.shape()),
                                            curve::expected)),
                            more.stream())
                        .toList()))
        .toList();
  }

  void write(Optional<CurveFit> used, Result.Builder result) {
    double lowest = best(any -> true).map(fit -> fit.aic(classes.all())).orElse(Double.NaN);
    Rows rows = TABLE.rows();
    for (Entry entry : entries) {
      Function<ToDoubleFunction<CurveFit>, Cell> cell =
          value -> Cell.of(entry.fit.map(value::applyAsDouble).orElse(Double.NaN));
      rows.add(
          Cell.of(Types.wordFor(entry.shape).word()),
          Cell.of(Types.wordFor(entry.noise).word()),
          cell.apply(fit -> fit.curve().a()),
          cell.apply(fit -> fit.curve().b()),
          cell.apply(fit -> fit.curve().c()),
          cell.apply(CurveFit::effect),
          cell.apply(fit -> fit.curve().sigma()),
          cell.apply(fit -> fit.aic(classes.all())),
          cell.apply(fit -> fit.aic(classes.all()) - lowest),
          Cell.of(Math.sqrt(entry.withheld / classes.all().size())),
          Cell.of(entry.note));
    }
    result.table(hasCovariate() ? rows : rows.drop("effect"));
    used.ifPresent(
        fit -> {
          Curve curve = fit.curve();
          result.value(A, curve.a());
          if (curve.shape().parameters > 1) {
            result.value(B, curve.b());
          }
          if (curve.shape().parameters > 2) {
            result.value(C, curve.c());
          }
          if (hasCovariate()) {
            result.value(EFFECT, fit.effect());
          }
          result.value(SIGMA, curve.sigma());
        });
  }
}
