package org.otolith.methods.internal.shared.fit;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.FitWithUncertainty;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;

/**
 * The covariance at a minimum of a sum of squares.
 *
 * @param mover gives the fit after a step in the parameter of a given number
 */
public record LeastSquaresCovariance(
    LeastSquaresMinimum minimum, BiFunction<Integer, Double, Fit> mover)
    implements FitWithUncertainty.Covariance {
  @Override
  public int parameters() {
    return minimum.parameters().size();
  }

  @Override
  public double variance(double[] derivatives) {
    List<Dual> point = minimum.point();
    return minimum.variance(
        IntStream.range(0, point.size())
            .mapToObj(i -> point.get(i).times(derivatives[i]))
            .reduce(Dual.ZERO, Dual::plus));
  }

  @Override
  public Fit moved(int parameter, double step) {
    return mover.apply(parameter, step);
  }
}
