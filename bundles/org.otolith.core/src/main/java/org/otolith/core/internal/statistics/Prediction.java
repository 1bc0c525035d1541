package org.otolith.core.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What a linear regression gives for one row, beside what was observed there. A number that is
 * missing is NaN.
 *
 * @param low the lower 95% limit of a new observation
 * @param high its upper limit
 */
public record Prediction(double observed, double fitted, double residual, double low, double high) {
  /**
   * Predicts each row, given the value of each term by row. The residuals of an exact fit are 0.
   */
  public static List<Prediction> of(
      LinearRegression model,
      int rows,
      IntToDoubleFunction response,
      List<IntToDoubleFunction> terms,
      IntToDoubleFunction weight) {
    double t = TailProbabilities.t95(model.freedom());
    boolean exact = model.isExact();
    List<Prediction> predictions = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      int row = i;
      IntToDoubleFunction values = term -> terms.get(term).applyAsDouble(row);
      double observed = response.applyAsDouble(row);
      double fitted = model.predict(values);
      double reach = t * model.predictionSe(values, weight.applyAsDouble(row));
      double residual = exact ? 0 * observed : observed - fitted;
      predictions.add(new Prediction(observed, fitted, residual, fitted - reach, fitted + reach));
    }
    return predictions;
  }
}
