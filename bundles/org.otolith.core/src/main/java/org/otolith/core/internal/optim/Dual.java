package org.otolith.core.internal.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A number with its derivatives by each parameter of a fit. Arithmetic carries them along. */
public final class Dual {
  private static final double[] CONSTANT = {};
  public static final Dual ZERO = of(0);

  private final double value;

  /**
   * The derivatives by each parameter, or an empty array for a constant. The array never changes,
   * so numbers can share it.
   */
  final double[] slopes;

  private Dual(double value, double[] slopes) {
    this.value = value;
    this.slopes = slopes;
  }

  public static Dual of(double constant) {
    return new Dual(constant, CONSTANT);
  }

  public static List<Dual> constants(double[] point) {
    return Arrays.stream(point).mapToObj(Dual::of).toList();
  }

  public static List<Dual> variables(double[] point) {
    List<Dual> variables = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      double[] slopes = new double[point.length];
      slopes[i] = 1;
      variables.add(new Dual(point[i], slopes));
    }
    return variables;
  }

  public static Dual mean(List<Dual> numbers) {
    return numbers.stream().reduce(ZERO, Dual::plus).times(1.0 / numbers.size());
  }

  public double value() {
    return value;
  }

  /**
   * Applies the chain rule to a function of this number, given that function's result and
   * derivative.
   */
  public Dual chain(double result, double derivative) {
    double[] chained = slopes.length == 0 ? CONSTANT : new double[slopes.length];
    for (int i = 0; i < chained.length; i++) {
      chained[i] = derivative * slopes[i];
    }
    return new Dual(result, chained);
  }

  /**
   * Applies the chain rule to a function of this number and another, given its result and its
   * derivative by each.
   */
  public Dual chain(double result, double derivative, Dual other, double byOther) {
    if (other.slopes.length == 0) {
      return chain(result, derivative);
    }
    if (slopes.length == 0) {
      return other.chain(result, byOther);
    }
    double[] chained = new double[slopes.length];
    for (int i = 0; i < chained.length; i++) {
      chained[i] = derivative * slopes[i] + byOther * other.slopes[i];
    }
    return new Dual(result, chained);
  }

  public Dual plus(double constant) {
    return new Dual(value + constant, slopes);
  }

  public Dual plus(Dual other) {
    return slopes.length == 0 ? other.plus(value) : chain(value + other.value, 1, other, 1);
  }

  public Dual minus(Dual other) {
    return chain(value - other.value, 1, other, -1);
  }

  public Dual times(double constant) {
    return chain(value * constant, constant);
  }

  public Dual times(Dual other) {
    return chain(value * other.value, other.value, other, value);
  }

  public Dual over(Dual other) {
    double quotient = value / other.value;
    return chain(quotient, 1 / other.value, other, -quotient / other.value);
  }

  public Dual exp() {
    double result = Math.exp(value);
    return chain(result, result);
  }

  public Dual log() {
    return chain(Math.log(value), 1 / value);
  }

  /** Returns the derivative by one parameter. */
  public double slope(int parameter) {
    return slopes.length == 0 ? 0 : slopes[parameter];
  }
}
