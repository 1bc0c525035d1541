package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.core.internal.observations.biology.VonBertalanffyGrowth;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.FittedCurve;
import org.otolith.core.internal.statistics.GoodnessOfFit;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** The tables, values and figures of growth curves. */
final class GrowthResults {
  static final Declarations DECLARED = new Declarations();

  static final TableSpec PARAMETERS =
      DECLARED.openTable(
          "parameters",
          "Von Bertalanffy's parameters",
          "k is per year, and t0 in years. correlation is between the asymptote and k. Without"
              + " a fit to weight, w_inf is from l_inf and any length-weight relation.",
          ColumnSpec.value("l_inf", Unit.CM),
          ColumnSpec.value("l_inf_se", Unit.CM),
          ColumnSpec.value("w_inf", Unit.KG),
          ColumnSpec.value("w_inf_se", Unit.KG),
          ColumnSpec.value("k"),
          ColumnSpec.value("k_se"),
          ColumnSpec.value("t0"),
          ColumnSpec.value("t0_se"),
          ColumnSpec.value("correlation"));
  static final TableSpec COEFFICIENTS =
      DECLARED.openTable(
          "coefficients",
          "Polynomials",
          "Of each power of age, for sizes in cm or kg. Pieces are numbered as they are"
              + " listed.",
          ColumnSpec.key("piece"),
          ColumnSpec.key("power"),
          ColumnSpec.value("estimate").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("se").shown(ColumnSpec.Rounding.EACH));
  static final TableSpec FITS =
      DECLARED.openTable(
          "fits",
          "Fit",
          "n counts rows. sigma is the residual standard deviation, in cm or kg.",
          ColumnSpec.key("piece"),
          ColumnSpec.value("n"),
          ColumnSpec.value("rss"),
          ColumnSpec.value("sigma"),
          ColumnSpec.value("r2"));
  static final TableSpec AT_AGE =
      DECLARED.openTable(
          "at_age",
          "Size at age",
          "As predicted, with the standard error of what was fitted.",
          ColumnSpec.AGE,
          ColumnSpec.value("length", Unit.CM),
          ColumnSpec.value("length_se", Unit.CM),
          ColumnSpec.value("weight", Unit.KG),
          ColumnSpec.value("weight_se", Unit.KG));
  static final ValueSpec L_INF =
      DECLARED.value(
          "l_inf", Unit.CM, "The asymptotic length. The values are given if there is one group.");
  static final ValueSpec W_INF = DECLARED.value("w_inf", Unit.KG, "The asymptotic weight.");
  static final ValueSpec K = DECLARED.value("k", "Per year.");
  static final ValueSpec T0 = DECLARED.value("t0", "The age in years at which the size is 0.");
  static final FigureSpec CURVES =
      DECLARED.figure(
          "curves",
          "Growth",
          "The data, thinned if there are many, and the curves over the ages that were fitted."
              + CommonPanels.SHOWN);
  static final FigureSpec RESIDUALS =
      DECLARED.figure(
          "residuals",
          "Residuals",
          "Observed less fitted. A trend with age means that the curve has the wrong shape."
              + CommonPanels.SHOWN);

  private static final Axis AGE = Axis.fromZero("Age (years)", Unit.NONE);

  /** One group's curves. */
  record Grown(
      SizeAtAgeSamples.Sample sample,
      List<GrowthCurveSettings.Piece> pieces,
      Optional<LengthWeightRelation> relation) {
    List<Cell> key() {
      return sample.group().key();
    }

    double kg(double cm) {
      return relation.map(one -> one.kg(cm)).orElse(Double.NaN);
    }
  }

  private final SizeAtAgeSamples data;
  private final List<Grown> all;
  private final Result.Builder result;
  private final boolean ofWeight;

  GrowthResults(SizeAtAgeSamples data, List<Grown> all, Result.Builder result) {
    this.data = data;
    this.all = all;
    this.result = result;
    ofWeight = data.unit() == Unit.KG;
  }

  void parameters() {
    TableRows parameters = PARAMETERS.after(data.groups().keys()).rows();
    TableRows coefficients = COEFFICIENTS.after(data.groups().keys()).rows();
    TableRows fits = FITS.after(data.groups().keys()).rows();
    for (Grown one : all) {
      for (int i = 0; i < one.pieces.size(); i++) {
        FittedCurve curve = one.pieces.get(i).curve();
        GoodnessOfFit scatter = curve.scatter();
        fits.add(
            one.key(),
            i + 1,
            scatter.points(),
            scatter.rss(),
            Math.sqrt(scatter.variance()),
            scatter.r2());
        if (curve instanceof PolynomialFit polynomial) {
          for (int power = 0; power <= polynomial.degree(); power++) {
            coefficients.add(
                one.key(),
                i + 1,
                power,
                polynomial.coefficient(power).value(),
                polynomial.coefficient(power).se());
          }
        } else if (curve instanceof VonBertalanffyGrowth fit) {
          bertalanffy(one, fit, parameters);
        }
      }
    }
    if (all.get(0).pieces.size() == 1) {
      coefficients.drop("piece");
      fits.drop("piece");
    }
    result
        .table(
            all.get(0).pieces.get(0).curve() instanceof VonBertalanffyGrowth
                ? trimmed(parameters, "l_inf", "w_inf")
                : coefficients)
        .table(fits);
  }

  private void bertalanffy(Grown one, VonBertalanffyGrowth fit, TableRows rows) {
    EstimateWithError limit = fit.asymptote();
    double kg = ofWeight ? limit.value() : one.kg(limit.value());
    rows.add(
        one.key(),
        limit.value(),
        limit.se(),
        kg,
        limit.se(),
        fit.k().value(),
        fit.k().se(),
        fit.t0().value(),
        fit.t0().se(),
        fit.correlation());
    if (limit.se() > limit.value() / 2) {
      result.warn(
          "poorly-determined",
          Settings::place,
          "%sthe asymptote of %s has a standard error of %s, so the curve holds only within the"
              + " fitted ages; add older fish, or use fewer groups",
          RecordGroups.about(one.sample.group().label()),
          data.unit().after(NumberText.rounded(limit.value(), 3)),
          NumberText.rounded(limit.se(), 2));
    }
    if (all.size() == 1) {
      if (!ofWeight) {
        result.value(L_INF, limit.value()).headline("Asymptotic length", limit.value(), Unit.CM);
      }
      if (!Double.isNaN(kg)) {
        result.value(W_INF, kg).headline("Asymptotic weight", kg, Unit.KG);
      }
      result
          .value(K, fit.k().value())
          .value(T0, fit.t0().value())
          .headline("K", fit.k().value(), Unit.NONE);
    }
  }

  /** Leaves out the columns of length or weight that this fit does not give. */
  private TableRows trimmed(TableRows rows, String length, String weight) {
    if (ofWeight) {
      return rows.withhold(length, "weight was fitted")
          .withhold(length + "_se", "weight was fitted");
    }
    rows.withhold(weight + "_se", "length was fitted");
    return all.get(0).relation.isPresent()
        ? rows
        : rows.withhold(
            weight, "length was fitted; add length_weight = ..., or fit measure = weight");
  }

  /** Takes the ages that label the rows, and what is added to each. */
  void predictions(List<Double> ages, double offset, Function<Settings, Place> place) {
    TableRows rows = AT_AGE.after(data.groups().keys()).rows();
    for (Grown one : all) {
      List<String> lacked = new ArrayList<>();
      for (double age : ages) {
        EstimateWithError size = GrowthCurveSettings.predict(one.pieces, age + offset);
        rows.add(
            one.key(),
            age,
            size.value(),
            size.se(),
            ofWeight ? size.value() : one.kg(size.value()),
            size.se());
        if (Double.isNaN(size.value())) {
          lacked.add(NumberText.rounded(age, 4));
        }
      }
      if (!lacked.isEmpty()) {
        result.warn(
            "estimate-left-empty",
            place,
            "%sno curve gives a size above 0 at age %s, which is left empty; predict other ages, or"
                + " later in the year, or let a straight line extrapolate",
            RecordGroups.about(one.sample.group().label()),
            Wording.list(lacked));
      }
    }
    result.table(trimmed(rows, "length", "weight"));
  }

  void figures() {
    List<PlotPanel> curves = new ArrayList<>();
    List<PlotPanel> residuals = new ArrayList<>();
    for (Grown one : CommonPanels.shown(all)) {
      List<WeightedPoint> used = inYears(one.sample.used());
      List<PlotLayer> layers = new ArrayList<>(List.of(CommonPanels.dots("Observed", used)));
      List<PlotLayer> errors = new ArrayList<>();
      if (one.pieces.size() > 1) {
        // The empty layer gives each piece the colour of its curve.
        errors.add(CommonPanels.dots("Observed", List.of()));
      }
      for (int i = 0; i < one.pieces.size(); i++) {
        GrowthCurveSettings.Piece piece = one.pieces.get(i);
        List<WeightedPoint> own = used.stream().filter(point -> piece.covers(point.x())).toList();
        DoubleSummaryStatistics ages =
            own.stream().mapToDouble(WeightedPoint::x).summaryStatistics();
        String label = one.pieces.size() == 1 ? "" : "Piece " + (i + 1);
        layers.add(
            Mark.LINE.along(
                label.isEmpty() ? "Fitted" : label,
                MaximumFinder.grid(ages.getMin(), ages.getMax(), 61),
                age -> piece.at(age).value()));
        errors.add(
            CommonPanels.dots(
                label,
                own.stream()
                    .map(
                        point ->
                            new WeightedPoint(point.x(), point.y() - piece.at(point.x()).value()))
                    .toList()));
      }
      layers.add(CommonPanels.dots("Left out", inYears(one.sample.left())));
      errors.add(
          Mark.REFERENCE.along(
              "",
              new double[] {0, used.stream().mapToDouble(WeightedPoint::x).max().orElseThrow()},
              any -> 0));
      curves.add(
          new PlotPanel(
              one.sample.group().label(),
              AGE,
              Axis.fromZero(ofWeight ? "Weight" : "Length", data.unit()),
              layers));
      residuals.add(
          new PlotPanel(
              one.sample.group().label(), AGE, Axis.free("Residual", data.unit()), errors));
    }
    result.figure(CURVES, curves).figure(RESIDUALS, residuals);
  }

  private List<WeightedPoint> inYears(List<WeightedPoint> points) {
    return points.stream()
        .map(one -> new WeightedPoint(one.x() / data.perYear(), one.y()))
        .toList();
  }
}
