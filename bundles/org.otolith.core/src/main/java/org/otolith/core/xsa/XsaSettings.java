package org.otolith.core.xsa;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;

/**
 * The settings of an XSA. The defaults are those of FLXSA, except that it iterates to full
 * convergence.
 */
public final class XsaSettings {
  final OptionalInt powerUpTo;
  final int qPlateau;
  final double minSe;
  final OptionalDouble fShrinkSe;
  final int fShrinkYears;
  final int fShrinkAges;
  final boolean populationShrink;
  final int taperYears;
  final int taperPower;
  final CatchEquation equation;
  final OptionalDouble tolerance;
  final int maxIterations;

  /**
   * Whether acceleration is off. A given tolerance or iteration limit stops short of convergence,
   * so each step must then match FLXSA's.
   */
  final boolean plainSteps;

  private XsaSettings(Builder builder) {
    plainSteps = builder.plainSteps;
    powerUpTo = builder.powerUpTo;
    qPlateau = builder.qPlateau;
    minSe = builder.minSe;
    fShrinkSe = builder.fShrinkSe;
    fShrinkYears = builder.fShrinkYears;
    fShrinkAges = builder.fShrinkAges;
    populationShrink = builder.populationShrink;
    taperYears = builder.taperYears;
    taperPower = builder.taperPower;
    equation = builder.equation;
    tolerance = builder.tolerance;
    maxIterations = builder.maxIterations;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Returns the weight of data this many years before the last. */
  double taper(int yearsBack) {
    if (yearsBack >= taperYears) {
      return 0;
    }
    return taperPower == 0
        ? 1
        : Math.pow(1 - Math.pow((double) yearsBack / taperYears, taperPower), taperPower);
  }

  boolean isRecruitAge(int age) {
    return powerUpTo.isPresent() && age <= powerUpTo.getAsInt();
  }

  /** Returns the age of the catchability plateau, brought within the true ages. */
  int plateauWithin(Span ages) {
    return Math.max(ages.first(), Math.min(ages.last(), qPlateau));
  }

  /** Collects the settings. */
  public static final class Builder {
    private OptionalInt powerUpTo = OptionalInt.of(0);
    private int qPlateau = 10;
    private double minSe = 0.3;
    private OptionalDouble fShrinkSe = OptionalDouble.of(0.5);
    private int fShrinkYears = 5;
    private int fShrinkAges = 5;
    private boolean populationShrink = true;
    private int taperYears = 20;
    private int taperPower = 3;
    private CatchEquation equation = CatchEquation.POPE;
    private OptionalDouble tolerance = OptionalDouble.empty();
    private int maxIterations = 10_000;
    private boolean plainSteps;

    private Builder() {}

    /**
     * Sets the oldest recruit age, whose index is a power of the numbers. An empty age turns the
     * power model off.
     */
    public Builder powerUpTo(OptionalInt age) {
      powerUpTo = age;
      return this;
    }

    /** Sets the age whose catchability all older ages share. */
    public Builder catchabilityPlateau(int age) {
      qPlateau = age;
      return this;
    }

    /** Sets the floor on the standard error of a fleet's estimate. */
    public Builder minSe(double se) {
      require(se >= 0, "the least standard error must be 0 or more");
      minSe = se;
      return this;
    }

    /** Shrinks terminal F to the mean of these years and ages; an empty error turns that off. */
    public Builder shrinkF(OptionalDouble se, int years, int ages) {
      require(
          se.orElse(1) > 0 && years >= 0 && ages >= 0,
          "F shrinkage needs an error above 0 and no negative count");
      fShrinkSe = se;
      fShrinkYears = years;
      fShrinkAges = ages;
      return this;
    }

    /** Sets whether survivors of the recruit ages are shrunk to the population mean. */
    public Builder shrinkPopulation(boolean on) {
      populationShrink = on;
      return this;
    }

    /** Down-weights older data over this many years: power 0 is flat, and 3 tricubic. */
    public Builder taper(int years, int power) {
      require(years >= 1 && power >= 0, "the taper needs a year or more and a power of 0 or more");
      taperYears = years;
      taperPower = power;
      return this;
    }

    public Builder equation(CatchEquation catchEquation) {
      equation = catchEquation;
      return this;
    }

    /** Stops by FLXSA's rule, on the mean squared change of last-year F over two iterations. */
    public Builder tolerance(double meanSquare) {
      require(meanSquare >= 0, "the tolerance must be 0 or more");
      tolerance = OptionalDouble.of(meanSquare);
      plainSteps = true;
      return this;
    }

    /**
     * Sets the most iterations. Like a tolerance, this also turns off the acceleration of the
     * iteration.
     */
    public Builder maxIterations(int count) {
      require(count >= 1, "at least one iteration is needed");
      maxIterations = count;
      plainSteps = true;
      return this;
    }

    public XsaSettings build() {
      return new XsaSettings(this);
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
