package org.otolith.methods.internal.shared.fit;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.internal.assessment.fit.LeastSquaresFit;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.stock.Weighting;

/**
 * What every fit by least squares adds: how its search went, its standard errors and its limits.
 */
public final class LeastSquaresResults {
  /** Wider limits than a factor of about seven each way say nothing of the stock. */
  private static final double USELESS_SE = 1;

  /** The values that {@link #search} gives. */
  public static final Declarations DECLARED = new Declarations();

  public static final ValueSpec CONVERGED =
      DECLARED.flagValue(
          "converged", "Whether the search came to rest, within its bounds and at one point.");
  private static final ValueSpec RSS = DECLARED.value("rss", "The weighted sum of squares.");
  private static final ValueSpec OBSERVATIONS =
      DECLARED.value("observations", "n, the number of independent errors in the sum of squares.");
  private static final ValueSpec PARAMETERS =
      DECLARED.value("parameters", "p, the number of parameters, counting each catchability q.");
  private static final ValueSpec MEAN_SQUARE = DECLARED.value("mean_square", "RSS / (n - p).");
  private static final ValueSpec AGREEING =
      DECLARED.value("starts_agreeing", "How many of the three starts led to these estimates.");

  /** The results that {@link #of} adds to those of any age-structured fit. */
  public static final Declarations AT_AGE = new Declarations(DECLARED, ResidualResults.DECLARED);

  private static final TableSpec LIMITS =
      AT_AGE.table(
          "limits",
          "Standard errors and 95% limits",
          "By the delta method. cv is the standard error of the logarithm, and the limits are exp(t"
              + " cv) times below and above the estimate, with Student's t.",
          Stream.concat(
                  Stream.of(ColumnSpec.YEAR),
                  Stream.of(SummaryQuantity.values()).flatMap(LeastSquaresResults::columns))
              .toArray(ColumnSpec[]::new));

  private final RepeatableAgeFit fit;
  private final double reach;
  private final Map<SummaryQuantity, double[]> logErrors = new EnumMap<>(SummaryQuantity.class);

  private LeastSquaresResults(RepeatableAgeFit fit, LeastSquaresFit model) {
    this.fit = fit;
    reach = model.minimum().reach();
    for (SummaryQuantity quantity : fit.quantities()) {
      logErrors.put(
          quantity,
          fit.years().stream().mapToDouble(year -> logSe(model, quantity, year)).toArray());
    }
  }

  private static Stream<ColumnSpec> columns(SummaryQuantity quantity) {
    return Stream.of(
        ColumnSpec.value(quantity.word() + "_cv"),
        ColumnSpec.value(quantity.word() + "_low", quantity.unit()),
        ColumnSpec.value(quantity.word() + "_high", quantity.unit()));
  }

  private double logSe(LeastSquaresFit model, SummaryQuantity quantity, int year) {
    boolean assumed =
        quantity == SummaryQuantity.RECRUITS && model.assumedRecruits().contains(year);
    if (assumed || Double.isNaN(fit.at(quantity, year))) {
      return Double.NaN;
    }
    DifferentiablePopulation trial = model.trial();
    Dual estimate =
        switch (quantity) {
          case RECRUITS -> trial.numbers(year, fit.data().stock().ages().first());
          case SSB -> trial.biomass(year, IndexMeasure.SSB);
          case BIOMASS -> trial.biomass(year, IndexMeasure.BIOMASS);
          case FBAR -> trial.meanF(year, fit.data().fbar().orElseThrow().stream(), Weighting.PLAIN);
        };
    return model.minimum().logSe(estimate);
  }

  private double cv(SummaryQuantity quantity, int year) {
    double[] errors = logErrors.get(quantity);
    return errors == null ? Double.NaN : errors[year - fit.years().first()];
  }

  private ConfidenceLimits.Range range(SummaryQuantity quantity, int year) {
    double factor = Math.exp(reach * cv(quantity, year));
    double estimate = fit.at(quantity, year);
    return factor < NumberText.LARGEST
        ? new ConfidenceLimits.Range(estimate / factor, estimate * factor)
        : ConfidenceLimits.Range.NONE;
  }

  /** Limits far off the chart would flatten the estimate itself, so they are not drawn. */
  private ConfidenceLimits.Range drawnRange(SummaryQuantity quantity, int year) {
    return cv(quantity, year) < USELESS_SE ? range(quantity, year) : ConfidenceLimits.Range.NONE;
  }

  /** Starts the result of an age-structured fit by least squares. */
  public static Result.Builder of(RepeatableAgeFit found, LeastSquaresFit model) {
    RepeatableAgeFit fit = found.assuming(model.assumedRecruits());
    LeastSquaresResults errors = new LeastSquaresResults(fit, model);
    boolean precise = model.minimum().isPrecise();
    Result.Builder result =
        AgeFitResults.of(precise ? fit.withPrecision(errors::drawnRange, model) : fit);
    if (precise) {
      errors.addLimits(result);
    }
    FitDataWarnings.ofIndices(fit, result);
    FitDataWarnings.ofClosure(fit.data().stock(), model.cautions(), result);
    search(model.minimum(), result);
    CoreProblemLocator.add(model.cautions(), result);
    ResidualResults.add(fit, result);
    return result;
  }

  private void addLimits(Result.Builder result) {
    TableRows rows = LIMITS.rows();
    for (int year : fit.years().stream().toArray()) {
      DoubleStream.Builder row = DoubleStream.builder().add(year);
      for (SummaryQuantity quantity : SummaryQuantity.values()) {
        row.add(cv(quantity, year))
            .add(range(quantity, year).low())
            .add(range(quantity, year).high());
      }
      rows.add(row.build().toArray());
    }
    for (SummaryQuantity quantity : SummaryQuantity.values()) {
      fit.lacks(quantity)
          .ifPresent(
              reason -> columns(quantity).forEach(column -> rows.withhold(column.name(), reason)));
    }
    result.table(rows);
    int last = fit.years().last();
    for (SummaryQuantity quantity : fit.standardQuantities()) {
      if (cv(quantity, last) >= USELESS_SE) {
        result.warn(
            "poorly-determined",
            Settings::place,
            "the data hardly determine %s in %s: the standard error of its logarithm is %s, and its"
                + " limits are not drawn; add an index, or estimate less",
            quantity.word(),
            last,
            NumberText.rounded(cv(quantity, last), 2));
      }
    }
  }

  /** Adds how the search went, with a warning if its end cannot be relied on. */
  public static void search(LeastSquaresMinimum minimum, Result.Builder result) {
    LeastSquaresMinimum.Starts starts = minimum.starts();
    int agreeing = starts.tried() - starts.elsewhere().size();
    result
        .value(CONVERGED, minimum.fault().isEmpty())
        .value(RSS, minimum.squares())
        .value(OBSERVATIONS, minimum.observations())
        .value(PARAMETERS, minimum.estimated())
        .value(AGREEING, agreeing);
    if (minimum.freedom() > 0) {
      result.value(MEAN_SQUARE, minimum.meanSquare());
    } else {
      result.warn(
          "exact-fit",
          Settings::place,
          "there are as many unknowns as observations, so the fit is exact and has no standard"
              + " errors; add data, or estimate less");
    }
    if (minimum.fault().isPresent()) {
      String fault = minimum.fault().get();
      result
          .caveat(fault)
          .warn("not-converged", Settings::place, "the fit %s%s", fault, trouble(minimum));
      return;
    }
    result.status("converged from " + agreeing + " of " + starts.tried() + " starts");
    List<String> others =
        starts.elsewhere().stream()
            .map(sum -> Double.isFinite(sum) ? NumberText.rounded(sum, 6) : "no finite size")
            .toList();
    if (!others.isEmpty()) {
      result.warn(
          "several-solutions",
          Settings::place,
          "the starts disagree: %s of %s ended at other estimates, with a sum of squares of %s, and"
              + " the lowest is kept; see whether the result holds with more data or fewer"
              + " unknowns",
          others.size(),
          starts.tried(),
          Wording.list(others));
    }
  }

  private static String trouble(LeastSquaresMinimum minimum) {
    List<String> names = minimum.atBound().isEmpty() ? minimum.undetermined() : minimum.atBound();
    return names.isEmpty()
        ? ", so its results are not final; drop indices that disagree, or estimate less"
        : ": the data do not determine "
            + String.join(", ", names.subList(0, Math.min(3, names.size())))
            + (names.size() > 3 ? " and " + (names.size() - 3) + " more" : "")
            + ", so its results are not final; add an index that bears on that, or estimate less";
  }
}
