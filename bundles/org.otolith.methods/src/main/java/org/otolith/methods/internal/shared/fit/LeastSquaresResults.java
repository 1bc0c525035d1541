package org.otolith.methods.internal.shared.fit;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.assessment.fit.LeastSquaresFit;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/**
 * What every fit by least squares adds: how its search went, its standard errors and its limits.
 */
public final class LeastSquaresResults {
  /** Wider limits than a factor of about seven each way say nothing of the stock. */
  private static final double USELESS_SE = 1;

  public static final TableSpec LIMITS =
      new TableSpec(
          "limits",
          "Standard errors and 95% limits",
          "By the delta method. cv is the standard error of the logarithm, and the limits are exp(t"
              + " cv) times below and above the estimate, with Student's t.",
          Stream.concat(
                  Stream.of(ColumnSpec.YEAR),
                  Arrays.stream(SummaryQuantity.values())
                      .flatMap(
                          one ->
                              Stream.of(
                                  ColumnSpec.value(one.word() + "_cv"),
                                  ColumnSpec.value(one.word() + "_low", one.unit),
                                  ColumnSpec.value(one.word() + "_high", one.unit))))
              .toList(),
          false);
  public static final Declarations DECLARED = new Declarations();

  public static final ValueSpec CONVERGED =
      DECLARED.flagValue(
          "converged", "Whether the search came to rest, within its bounds and at one point.");
  private static final ValueSpec RSS = DECLARED.value("rss", "The weighted sum of squares.");
  private static final ValueSpec OBSERVATIONS =
      DECLARED.value("observations", "n, the independent errors in it.");
  private static final ValueSpec PARAMETERS = DECLARED.value("parameters", "p, with each q.");
  private static final ValueSpec MEAN_SQUARE = DECLARED.value("mean_square", "RSS / (n - p).");
  private static final ValueSpec AGREEING =
      DECLARED.value("starts_agreeing", "How many of the three starts led to these estimates.");

  private LeastSquaresResults() {}

  /** Starts the result of an age-structured fit by least squares. */
  public static Result.Builder of(AgeStructuredFit fit, LeastSquaresFit model) {
    LeastSquaresMinimum minimum = model.minimum();
    AssembledStock data = fit.data();
    Map<SummaryQuantity, double[]> errors = new EnumMap<>(SummaryQuantity.class);
    fit.all()
        .forEach(
            one ->
                errors.put(
                    one,
                    fit.years().stream()
                        .mapToDouble(
                            year ->
                                Double.isNaN(one.of(fit, year))
                                        || (one == SummaryQuantity.RECRUITS
                                            && model.assumedRecruits().contains(year))
                                    ? Double.NaN
                                    : minimum.logSe(one.of(data, model.trial(), year)))
                        .toArray()));
    ToDoubleBiFunction<SummaryQuantity, Integer> cv =
        (one, year) ->
            errors.containsKey(one) ? errors.get(one)[year - fit.years().first()] : Double.NaN;
    double reach = minimum.reach();
    ConfidenceLimits limits =
        (one, year) -> {
          double factor = Math.exp(reach * cv.applyAsDouble(one, year));
          return factor < NumberText.LARGEST
              ? new ConfidenceLimits.Range(one.of(fit, year) / factor, one.of(fit, year) * factor)
              : new ConfidenceLimits.Range(Double.NaN, Double.NaN);
        };
    // Limits far off the chart would flatten the estimate itself.
    Result.Builder result =
        AgeFitResults.of(
            fit,
            model.assumedRecruits(),
            Optional.of(
                    new ParameterPrecision(
                        model,
                        (one, year) ->
                            cv.applyAsDouble(one, year) < USELESS_SE
                                ? limits.of(one, year)
                                : new ConfidenceLimits.Range(Double.NaN, Double.NaN)))
                .filter(any -> minimum.isPrecise()));
    if (minimum.isPrecise()) {
      result.table(limits(fit, limits, cv));
      fit.standard().stream()
          .filter(one -> cv.applyAsDouble(one, fit.years().last()) >= USELESS_SE)
          .forEach(
              one ->
                  result.warn(
                      "poorly-determined",
                      Settings::place,
                      "the data hardly determine %s in %s: the standard error of its logarithm is"
                          + " %s, and its limits are not drawn; add an index, or estimate less",
                      one.word(),
                      fit.years().last(),
                      NumberText.rounded(cv.applyAsDouble(one, fit.years().last()), 2)));
    }
    search(minimum, result);
    CoreProblemLocator.add(model.cautions(), result);
    ResidualResults.add(fit, result);
    return result;
  }

  private static TableRows limits(
      AgeStructuredFit fit,
      ConfidenceLimits limits,
      ToDoubleBiFunction<SummaryQuantity, Integer> cv) {
    TableRows rows = LIMITS.rows();
    fit.years().stream()
        .forEach(
            year ->
                rows.add(
                    RowCells.of(
                        List.of(Cell.of(year)),
                        Arrays.stream(SummaryQuantity.values())
                            .flatMapToDouble(
                                one ->
                                    DoubleStream.of(
                                        cv.applyAsDouble(one, year),
                                        limits.of(one, year).low(),
                                        limits.of(one, year).high())))));
    for (SummaryQuantity one : SummaryQuantity.values()) {
      one.lackedBy(fit.data())
          .ifPresent(
              reason ->
                  Stream.of("_cv", "_low", "_high")
                      .forEach(part -> rows.withhold(one.word() + part, reason)));
    }
    return rows;
  }

  public static void search(LeastSquaresMinimum minimum, Result.Builder result) {
    LeastSquaresMinimum.Starts starts = minimum.starts();
    int agreeing = starts.tried() - starts.elsewhere().size();
    result
        .value(CONVERGED, minimum.fault().isEmpty())
        .value(RSS, minimum.squares())
        .value(OBSERVATIONS, minimum.observations())
        .value(PARAMETERS, minimum.estimated())
        .value(AGREEING, agreeing)
        .status(
            minimum.fault().isEmpty()
                ? "converged from " + agreeing + " of " + starts.tried() + " starts"
                : "");
    if (minimum.freedom() > 0) {
      result.value(MEAN_SQUARE, minimum.meanSquare());
    } else {
      result.warn(
          "exact-fit",
          Settings::place,
          "there are as many unknowns as observations, so the fit is exact and has no standard"
              + " errors; add data, or estimate less");
    }
    minimum
        .fault()
        .ifPresent(
            fault ->
                result
                    .caveat(fault)
                    .warn(
                        "not-converged", Settings::place, "the fit %s%s", fault, trouble(minimum)));
    if (minimum.fault().isEmpty() && !starts.elsewhere().isEmpty()) {
      result.warn(
          "several-solutions",
          Settings::place,
          "the starts disagree: %s of %s ended at other estimates, with a sum of squares of %s, and"
              + " the lowest is kept; see whether the result holds with more data or fewer"
              + " unknowns",
          starts.elsewhere().size(),
          starts.tried(),
          Wording.list(
              starts.elsewhere().stream()
                  .map(
                      squares ->
                          Double.isFinite(squares)
                              ? NumberText.rounded(squares, 6)
                              : "no finite size")
                  .toList()));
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
