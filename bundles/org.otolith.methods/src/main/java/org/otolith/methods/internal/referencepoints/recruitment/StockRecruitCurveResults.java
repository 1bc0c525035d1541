package org.otolith.methods.internal.referencepoints.recruitment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitCurve;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitFit;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitFitter;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitShape;
import org.otolith.methods.internal.shared.recruitment.SpawnerRecruitPairs;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;

/** The curves fitted to some year classes, and how they compare. */
final class StockRecruitCurveResults {
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec TABLE =
      DECLARED.table(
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
  private static final ValueSpec A = DECLARED.value("a", "Of the curve in use.");
  private static final ValueSpec B = DECLARED.value("b", "Likewise, if it has one.");
  private static final ValueSpec C = DECLARED.value("c", "Likewise.");
  private static final ValueSpec EFFECT =
      DECLARED.value("effect", "Of a unit of the covariate on ln R.");
  private static final ValueSpec SIGMA =
      DECLARED.value("sigma", "The residual standard deviation, over n - p.");

  /** One curve under one kind of error, with its leave-one-out sum of squares. */
  private record Entry(
      StockRecruitShape shape,
      RecruitmentErrorModel noise,
      Optional<StockRecruitFit> fit,
      double withheld,
      String note) {}

  private final SpawnerRecruitPairs classes;
  private final List<Entry> entries;

  StockRecruitCurveResults(
      SpawnerRecruitPairs classes,
      List<StockRecruitShape> shapes,
      List<RecruitmentErrorModel> noises,
      Progress progress) {
    this.classes = classes;
    entries =
        progress.each(
            "curve",
            shapes.size() * noises.size(),
            i ->
                entry(
                    new StockRecruitFitter(
                        shapes.get(i / noises.size()),
                        noises.get(i % noises.size()),
                        progress::poll)));
  }

  private boolean hasCovariate() {
    return classes.all().stream().anyMatch(one -> one.covariate() != 0);
  }

  private Entry entry(StockRecruitFitter fitter) {
    StockRecruitShape shape = fitter.shape();
    if (classes.all().size() < shape.parameters + (hasCovariate() ? 1 : 0) + 2) {
      return new Entry(shape, fitter.noise(), Optional.empty(), Double.NaN, "too few year classes");
    }
    StockRecruitFit fit = fitter.fit(classes.all());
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
  Optional<String> atEdge(StockRecruitCurve curve) {
    double b = curve.shape() == StockRecruitShape.SEGMENTED ? curve.b() : Double.NaN;
    return b <= classes.ssb().getMin() || b >= classes.ssb().getMax()
        ? Optional.of(
            "breaks at the "
                + (b <= classes.ssb().getMin() ? "lowest" : "highest")
                + " SSB, so the data do not fix b")
        : Optional.empty();
  }

  private Stream<StockRecruitFit> fits() {
    return entries.stream().flatMap(entry -> entry.fit.stream());
  }

  /** That of the lowest AIC among these shapes; empty if the data determine none. */
  Optional<StockRecruitFit> best(Predicate<StockRecruitShape> among) {
    return fits()
        .filter(fit -> among.test(fit.curve().shape()))
        .min(Comparator.comparingDouble(fit -> fit.aic(classes.all())));
  }

  /** Such as "Ricker curve". */
  String name(StockRecruitCurve curve) {
    return StockRecruitProduct.name(curve.shape())
        + (hasBothNoises() ? " with " + Wording.word(curve.noise()) + " error" : "");
  }

  private boolean hasBothNoises() {
    return entries.stream().map(Entry::noise).distinct().count() > 1;
  }

  /** One for each kind of error, each with these layers too. */
  List<PlotPanel> panels(List<PlotLayer> more) {
    double[] ssb = MaximumFinder.grid(0, 1.1 * classes.ssb().getMax(), 111);
    return entries.stream()
        .map(Entry::noise)
        .distinct()
        .map(
            noise ->
                classes.scatter(
                    hasBothNoises() ? "With " + Wording.word(noise) + " error" : "",
                    Stream.concat(
                            fits()
                                .map(StockRecruitFit::curve)
                                .filter(curve -> curve.noise() == noise)
                                .map(
                                    curve ->
                                        Mark.LINE.along(
                                            StockRecruitProduct.title(curve.shape()),
                                            ssb,
                                            curve::expected)),
                            more.stream())
                        .toList()))
        .toList();
  }

  void write(Optional<StockRecruitFit> used, Result.Builder result) {
    double lowest = best(any -> true).map(fit -> fit.aic(classes.all())).orElse(Double.NaN);
    TableRows rows = TABLE.rows();
    for (Entry entry : entries) {
      Function<ToDoubleFunction<StockRecruitFit>, Cell> cell =
          value -> Cell.of(entry.fit.map(value::applyAsDouble).orElse(Double.NaN));
      rows.add(
          Cell.of(Wording.word(entry.shape)),
          Cell.of(Wording.word(entry.noise)),
          cell.apply(fit -> fit.curve().a()),
          cell.apply(fit -> fit.curve().b()),
          cell.apply(fit -> fit.curve().c()),
          cell.apply(StockRecruitFit::effect),
          cell.apply(fit -> fit.curve().sigma()),
          cell.apply(fit -> fit.aic(classes.all())),
          cell.apply(fit -> fit.aic(classes.all()) - lowest),
          Cell.of(Math.sqrt(entry.withheld / classes.all().size())),
          Cell.of(entry.note));
    }
    result.table(hasCovariate() ? rows : rows.drop("effect"));
    used.ifPresent(
        fit -> {
          StockRecruitCurve curve = fit.curve();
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
