package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.core.internal.observations.biology.PiecewiseGrowth;
import org.otolith.core.internal.observations.biology.PiecewiseGrowth.Piece;
import org.otolith.core.internal.observations.biology.VonBertalanffyGrowth;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.GoodnessOfFit;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.output.PredictionPoints;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** Writes the tables, values and figures of growth curves. */
record GrowthResults(SizeAtAgeSamples data, List<Grown> groups, Result.Builder result) {
  private static final Axis AGE = Axis.fromZero("Age (years)", Unit.NONE);

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<List<Double>>> PREDICT =
      DECLARED.optional(
          "predict",
          PredictionPoints.type(Unit.NONE),
          "the whole ages within the data",
          "The ages in at_age, in years.");
  private static final Setting<Double> PREDICT_AT =
      DECLARED.number(
          "predict_at",
          SettingTypes.PROPORTION,
          0,
          "The share of a year that is added to each of them: 0 for stock weights, 0.5 for catch"
              + " weights.");
  private static final TableSpec PARAMETERS =
      DECLARED.openTable(
          "parameters",
          "Von Bertalanffy's parameters",
          "k is per year, and t0 in years. correlation is between the asymptote and k. Without a"
              + " fit to weight, w_inf is from l_inf and any length-weight relation.",
          ColumnSpec.value("l_inf", Unit.CM),
          ColumnSpec.value("l_inf_se", Unit.CM),
          ColumnSpec.value("w_inf", Unit.KG),
          ColumnSpec.value("w_inf_se", Unit.KG),
          ColumnSpec.value("k"),
          ColumnSpec.value("k_se"),
          ColumnSpec.value("t0"),
          ColumnSpec.value("t0_se"),
          ColumnSpec.value("correlation"));
  private static final TableSpec COEFFICIENTS =
      DECLARED.openTable(
          "coefficients",
          "Polynomials",
          "Of each power of age, for sizes in cm or kg. Pieces are numbered as they are listed.",
          ColumnSpec.key("piece"),
          ColumnSpec.key("power"),
          ColumnSpec.value("estimate").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("se").shown(ColumnSpec.Rounding.EACH));
  private static final TableSpec FITS =
      DECLARED.openTable(
          "fits",
          "Fit",
          "n counts rows. sigma is the residual standard deviation, in cm or kg.",
          ColumnSpec.key("piece"),
          ColumnSpec.value("n"),
          ColumnSpec.value("rss"),
          ColumnSpec.value("sigma"),
          ColumnSpec.value("r2"));
  private static final TableSpec AT_AGE =
      DECLARED.openTable(
          "at_age",
          "Size at age",
          "As predicted, with the standard error of what was fitted.",
          ColumnSpec.AGE,
          ColumnSpec.value("length", Unit.CM),
          ColumnSpec.value("length_se", Unit.CM),
          ColumnSpec.value("weight", Unit.KG),
          ColumnSpec.value("weight_se", Unit.KG));
  private static final ValueSpec L_INF =
      DECLARED.value(
          "l_inf", Unit.CM, "The asymptotic length. The values are given if there is one group.");
  private static final ValueSpec W_INF = DECLARED.value("w_inf", Unit.KG, "The asymptotic weight.");
  private static final ValueSpec K = DECLARED.value("k", "The growth coefficient K, per year.");
  private static final ValueSpec T0 =
      DECLARED.value("t0", "The age in years at which the size is 0.");
  private static final FigureSpec CURVES =
      DECLARED.figure(
          "curves",
          "Growth",
          "The data, thinned if there are many, and the curves over the ages that were fitted."
              + CommonPanels.SHOWN);
  private static final FigureSpec RESIDUALS =
      DECLARED.figure(
          "residuals",
          "Residuals",
          "Observed less fitted. A trend with age means that the curve has the wrong shape."
              + CommonPanels.SHOWN);

  /** The columns of the results, which no group may be by. */
  static final Set<String> TAKEN = RecordGroups.taken(PARAMETERS, COEFFICIENTS, FITS, AT_AGE);

  /** One group's curves. */
  record Grown(
      SizeAtAgeSamples.Sample sample,
      PiecewiseGrowth growth,
      Optional<LengthWeightRelation> relation) {}

  private boolean ofWeight() {
    return data.unit() == Unit.KG;
  }

  /** Returns the weight at a fitted size, which is NaN for a length without a relation. */
  private double kg(Grown group, double size) {
    return ofWeight() ? size : group.relation.map(relation -> relation.kg(size)).orElse(Double.NaN);
  }

  void parameters() {
    TableRows parameters = data.groups().rows(PARAMETERS);
    TableRows coefficients = data.groups().rows(COEFFICIENTS);
    TableRows fits = data.groups().rows(FITS);
    for (Grown group : groups) {
      int number = 1;
      for (Piece piece : group.growth.pieces()) {
        List<Cell> key = group.sample.group().keyWith(Cell.of(number++));
        GoodnessOfFit scatter = piece.curve().scatter();
        fits.add(key, scatter.points(), scatter.rss(), Math.sqrt(scatter.variance()), scatter.r2());
        if (piece.curve() instanceof PolynomialFit polynomial) {
          for (int power = 0; power <= polynomial.degree(); power++) {
            EstimateWithError coefficient = polynomial.coefficient(power);
            coefficients.add(key, power, coefficient.value(), coefficient.se());
          }
        } else if (piece.curve() instanceof VonBertalanffyGrowth fit) {
          bertalanffy(group, fit, parameters);
        }
      }
    }
    boolean single = groups.get(0).growth.pieces().size() == 1;
    coefficients.dropIf(single, "piece");
    result.table(parameters.isEmpty() ? coefficients : trimmed(parameters, "l_inf", "w_inf"));
    result.table(fits.dropIf(single, "piece"));
  }

  private void bertalanffy(Grown group, VonBertalanffyGrowth fit, TableRows rows) {
    EstimateWithError limit = fit.asymptote();
    double kg = kg(group, limit.value());
    rows.add(
        group.sample.group().key(),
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
          group.sample.group().about(),
          data.unit().after(NumberText.rounded(limit.value(), 3)),
          NumberText.rounded(limit.se(), 2));
    }
    if (groups.size() == 1) {
      if (!ofWeight()) {
        result.value(L_INF, limit.value()).headline("Asymptotic length", limit.value(), Unit.CM);
      }
      if (!Double.isNaN(kg)) {
        result.value(W_INF, kg).headline("Asymptotic weight", kg, Unit.KG);
      }
      result.value(K, fit.k().value()).headline("K", fit.k().value(), Unit.NONE);
      result.value(T0, fit.t0().value());
    }
  }

  /** Leaves out the columns of length or weight that this fit does not give. */
  private TableRows trimmed(TableRows rows, String length, String weight) {
    if (ofWeight()) {
      return rows.withhold(Optional.of("weight was fitted"), length, length + "_se");
    }
    rows.withhold(weight + "_se", "length was fitted");
    String reason = "length was fitted; add length_weight = ..., or fit measure = weight";
    return groups.get(0).relation.isPresent() ? rows : rows.withhold(weight, reason);
  }

  void predictions(Settings step) {
    double offset = step.get(PREDICT_AT);
    List<Double> ages = step.get(PREDICT).orElseGet(() -> usualAges(offset));
    TableRows rows = data.groups().rows(AT_AGE);
    for (Grown group : groups) {
      List<String> lacked = new ArrayList<>();
      for (double age : ages) {
        EstimateWithError size = group.growth.at(age + offset);
        double kg = kg(group, size.value());
        rows.add(group.sample.group().key(), age, size.value(), size.se(), kg, size.se());
        if (Double.isNaN(size.value())) {
          lacked.add(NumberText.rounded(age, 4));
        }
      }
      if (!lacked.isEmpty()) {
        result.warn(
            "estimate-left-empty",
            settings -> settings.place(PREDICT),
            "%sno curve gives a size above 0 at age %s, which is left empty; predict other ages, or"
                + " later in the year, or let a straight line extrapolate",
            group.sample.group().about(),
            Wording.list(lacked));
      }
    }
    result.table(trimmed(rows, "length", "weight"));
  }

  /** Returns the age groups of the data, but for any at which no group has a size. */
  private List<Double> usualAges(double offset) {
    DoubleSummaryStatistics years =
        data.samples().stream()
            .flatMap(sample -> data.inYears(sample.used()).stream())
            .mapToDouble(WeightedPoint::x)
            .summaryStatistics();
    return PredictionPoints.wholes(years.getMin(), years.getMax()).stream()
        .filter(age -> groups.stream().anyMatch(group -> group.growth.at(age + offset).value() > 0))
        .toList();
  }

  void figures() {
    List<PlotPanel> curves = new ArrayList<>();
    List<PlotPanel> residuals = new ArrayList<>();
    Axis size = Axis.fromZero(ofWeight() ? "Weight" : "Length", data.unit());
    for (Grown group : CommonPanels.shown(groups)) {
      List<Piece> pieces = group.growth.pieces();
      List<WeightedPoint> used = data.inYears(group.sample.used());
      List<PlotLayer> layers = new ArrayList<>(List.of(CommonPanels.dots("Observed", used)));
      List<PlotLayer> errors = new ArrayList<>();
      if (pieces.size() > 1) {
        // The empty layer gives each piece the colour of its curve.
        errors.add(CommonPanels.dots("Observed", List.of()));
      }
      for (int i = 0; i < pieces.size(); i++) {
        Piece piece = pieces.get(i);
        List<WeightedPoint> fish = new ArrayList<>(used);
        fish.removeIf(point -> !piece.covers(point.x()));
        DoubleSummaryStatistics ages =
            fish.stream().mapToDouble(WeightedPoint::x).summaryStatistics();
        double[] grid = MaximumFinder.grid(ages.getMin(), ages.getMax(), 61);
        String label = pieces.size() == 1 ? "" : "Piece " + (i + 1);
        layers.add(
            Mark.LINE.along(
                label.isEmpty() ? "Fitted" : label, grid, age -> piece.at(age).value()));
        fish.replaceAll(
            point -> new WeightedPoint(point.x(), point.y() - piece.at(point.x()).value()));
        errors.add(CommonPanels.dots(label, fish));
      }
      layers.add(CommonPanels.dots("Left out", data.inYears(group.sample.left())));
      double oldest = used.stream().mapToDouble(WeightedPoint::x).max().orElseThrow();
      errors.add(Mark.REFERENCE.segment("", 0, 0, oldest, 0));
      String title = group.sample.group().label();
      curves.add(new PlotPanel(title, AGE, size, layers));
      residuals.add(new PlotPanel(title, AGE, Axis.free("Residual", data.unit()), errors));
    }
    result.figure(CURVES, curves).figure(RESIDUALS, residuals);
  }
}
