package org.otolith.methods.internal.referencepoints.recruitment;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitCandidate;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitCurve;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitFit;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitFitter;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitShape;
import org.otolith.methods.internal.shared.recruitment.SpawnerRecruitPairs;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;

/** The curves that were fitted to some year classes, and how they compare. */
record StockRecruitCurveResults(
    SpawnerRecruitPairs classes, List<StockRecruitCandidate> candidates) {
  static final Declarations DECLARED = new Declarations();
  private static final TableOf<Row> TABLE =
      DECLARED.table(
          "curves",
          "Curves",
          "For recruits in thousands and SSB in tonnes. effect is that of the covariate on ln R."
              + " loo_error is the root mean square error in predicting each year class from the"
              + " others.",
          ColumnOf.nameKey("curve", row -> Wording.word(row.curve.shape())),
          ColumnOf.nameKey("error", row -> Wording.word(row.curve.noise())),
          scaled("a", StockRecruitCurve::a),
          scaled("b", StockRecruitCurve::b),
          ColumnOf.value("c", row -> row.curve.parameter(StockRecruitCurve::c)),
          ColumnOf.value("effect", row -> row.curve.effect()),
          scaled("sigma", StockRecruitCurve::sigma),
          ColumnOf.value("aic", row -> row.curve.aic()),
          ColumnOf.value("delta_aic", row -> row.curve.aic() - row.lowestAic),
          ColumnOf.value("loo_error", Unit.THOUSANDS, row -> row.curve.leaveOneOutError()),
          ColumnOf.text("note", row -> row.curve.note()));
  private static final ValueSpec A = DECLARED.value("a", "The parameter a of the curve in use.");
  private static final ValueSpec B =
      DECLARED.value("b", "The parameter b of the curve in use, if it has one.");
  private static final ValueSpec C =
      DECLARED.value("c", "The parameter c of the curve in use, if it has one.");
  private static final ValueSpec EFFECT =
      DECLARED.value("effect", "The effect of a unit of the covariate on ln R.");
  private static final ValueSpec SIGMA =
      DECLARED.value("sigma", "The residual standard deviation, over n - p.");

  private record Row(StockRecruitCandidate curve, double lowestAic) {}

  /** Declares a parameter whose scale differs between curves, so that each is rounded by itself. */
  private static ColumnOf<Row> scaled(String name, ToDoubleFunction<StockRecruitCurve> parameter) {
    ColumnSpec column = ColumnSpec.value(name).shown(ColumnSpec.Rounding.EACH);
    return ColumnOf.number(column, row -> row.curve.parameter(parameter));
  }

  static StockRecruitCurveResults fit(
      SpawnerRecruitPairs classes,
      List<StockRecruitShape> shapes,
      List<RecruitmentErrorModel> noises,
      Progress progress) {
    List<StockRecruitFitter> fitters = new ArrayList<>();
    for (StockRecruitShape shape : new LinkedHashSet<>(shapes)) {
      for (RecruitmentErrorModel noise : new LinkedHashSet<>(noises)) {
        fitters.add(new StockRecruitFitter(shape, noise, progress::poll));
      }
    }
    IntFunction<StockRecruitCandidate> fit =
        i -> StockRecruitCandidate.of(fitters.get(i), classes.yearClasses());
    return new StockRecruitCurveResults(classes, progress.each("curve", fitters.size(), fit));
  }

  private List<RecruitmentErrorModel> noises() {
    return candidates.stream().map(StockRecruitCandidate::noise).distinct().toList();
  }

  /** Returns a name such as "Ricker curve". */
  String name(StockRecruitCandidate curve) {
    String noise = noises().size() > 1 ? " with " + Wording.word(curve.noise()) + " error" : "";
    return StockRecruitProduct.name(curve.shape()) + noise;
  }

  /** Returns a panel for each kind of error, each with the line of any kernel too. */
  List<PlotPanel> panels(Optional<PlotLayer> kernel) {
    double[] ssb = MaximumFinder.grid(0, 1.1 * classes.ssb().getMax(), 111);
    List<PlotPanel> panels = new ArrayList<>();
    for (RecruitmentErrorModel noise : noises()) {
      List<PlotLayer> layers = new ArrayList<>();
      for (StockRecruitCandidate candidate : candidates) {
        if (candidate.noise() == noise && candidate.fit().isPresent()) {
          String title = StockRecruitProduct.title(candidate.shape());
          layers.add(Mark.LINE.along(title, ssb, candidate.fit().get().curve()::expected));
        }
      }
      kernel.ifPresent(layers::add);
      String title = noises().size() > 1 ? "With " + Wording.word(noise) + " error" : "";
      panels.add(classes.scatter(title, layers));
    }
    return panels;
  }

  void write(Optional<StockRecruitFit> used, Result.Builder result) {
    double lowestAic =
        StockRecruitCandidate.best(candidates, shape -> true)
            .map(StockRecruitCandidate::aic)
            .orElse(Double.NaN);
    boolean hasCovariate = StockRecruitFitter.hasCovariate(classes.yearClasses());
    List<Row> rows = candidates.stream().map(curve -> new Row(curve, lowestAic)).toList();
    result.table(TABLE.rows(rows).dropIf(!hasCovariate, "effect"));
    if (used.isPresent()) {
      StockRecruitCurve curve = used.get().curve();
      result.value(A, curve.a());
      if (curve.shape().parameters > 1) {
        result.value(B, curve.b());
      }
      if (curve.shape().parameters > 2) {
        result.value(C, curve.c());
      }
      if (hasCovariate) {
        result.value(EFFECT, used.get().effect());
      }
      result.value(SIGMA, curve.sigma());
    }
  }
}
