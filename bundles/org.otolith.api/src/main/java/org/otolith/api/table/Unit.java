package org.otolith.api.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/** These are all the units that a spec may write. */
public enum Unit {
  /** No unit was declared, so a number is taken in whatever unit is usual where it is used. */
  NONE("", Dimension.PLAIN, 1),
  /**
   * The number is a quotient of two quantities of one kind. It never takes on a usual unit: a catch
   * over a mean weight is single fish, while thousands times a ratio of catches are thousands.
   */
  RATIO("", Dimension.PLAIN, 1),
  /** The number counts hundredths. */
  PERCENT("%", Dimension.PLAIN, 0.01),
  /** The number counts single fish. */
  FISH("fish", Dimension.COUNT, 1),
  /** The number counts thousands of fish, as result files do. */
  THOUSANDS("thousands", Dimension.COUNT, 1e3),
  /** The number counts millions of fish. */
  MILLIONS("millions", Dimension.COUNT, 1e6),
  /** The number counts thousands of millions of fish. */
  BILLIONS("billions", Dimension.COUNT, 1e9),
  /** The weight is in grams. */
  G("g", Dimension.MASS, 1),
  /** The weight is in kilograms, as weights at age are in result files. */
  KG("kg", Dimension.MASS, 1e3),
  /** The weight is in tonnes, as catches and biomasses are in result files. */
  T("t", Dimension.MASS, 1e6),
  /** The weight is in thousands of tonnes. */
  KT("kt", Dimension.MASS, 1e9),
  /** The length is in millimetres. */
  MM("mm", Dimension.LENGTH, 1),
  /** The length is in centimetres. */
  CM("cm", Dimension.LENGTH, 10),
  /** The length is in metres. */
  M("m", Dimension.LENGTH, 1e3);

  /** A dimension is what a unit measures. */
  public enum Dimension {
    /** The unit is that of a plain number. */
    PLAIN("a plain number"),
    /** The unit counts fish. */
    COUNT("a number of fish"),
    /** The unit measures weight. */
    MASS("a weight"),
    /** The unit measures length. */
    LENGTH("a length");

    private final String phrase;

    Dimension(String phrase) {
      this.phrase = phrase;
    }

    /** Returns the words for the dimension, such as "a weight". */
    public String phrase() {
      return phrase;
    }
  }

  private final String symbol;
  private final Dimension dimension;
  private final double size;

  Unit(String symbol, Dimension dimension, double size) {
    this.symbol = symbol;
    this.dimension = dimension;
    this.size = size;
  }

  /** Returns every unit by each name that a spec may use for it. */
  public static Map<String, Unit> byName() {
    Map<String, Unit> names = new LinkedHashMap<>();
    Arrays.stream(values())
        .filter(unit -> !unit.symbol.isEmpty())
        .forEach(unit -> names.put(unit.symbol, unit));
    names.put("tonnes", T);
    names.put("percent", PERCENT);
    return names;
  }

  /** Returns the unit as a spec writes it, which is empty for a plain number. */
  public String symbol() {
    return symbol;
  }

  /** Returns what the unit measures. */
  public Dimension dimension() {
    return dimension;
  }

  /** Returns whether a number in this unit can be given where the other unit is wanted. */
  public boolean convertsTo(Unit wanted) {
    return this == NONE || dimension == wanted.dimension;
  }

  /** Converts a number in this unit to another unit of the same dimension. */
  public double convert(double number, Unit wanted) {
    if (!convertsTo(wanted)) {
      throw new IllegalArgumentException(this + " does not convert to " + wanted);
    }
    if (this == NONE) {
      return number;
    }
    // Dividing by 1000 is correctly rounded, and multiplying by 0.001 is not.
    return size >= wanted.size
        ? number * Math.rint(size / wanted.size)
        : number / Math.rint(wanted.size / size);
  }

  /** Fails at a place unless this unit converts to the wanted one. */
  public void require(Unit wanted, Place place, String what) {
    if (!convertsTo(wanted)) {
      String remedy =
          wanted.dimension == Dimension.PLAIN
              ? "remove the unit"
              : this == RATIO
                  ? "a quotient leaves its scale open, so declare the unit of the data in it, or"
                      + " multiply it by one, as in x * 1 "
                      + (wanted.dimension == Dimension.COUNT ? FISH : wanted).symbol
                  : "use "
                      + Arrays.stream(values())
                          .filter(unit -> unit.dimension == wanted.dimension)
                          .map(Unit::symbol)
                          .collect(Collectors.joining(", "));
      throw new ProblemException(
          "wrong-unit",
          place,
          "%s must be %s, but this is %s; %s",
          what,
          wanted.dimension.phrase,
          describe(),
          remedy);
    }
  }

  /** Returns the unit in words, such as "a weight (kt)". */
  public String describe() {
    return dimension.phrase + (symbol.isEmpty() ? "" : " (" + symbol + ")");
  }

  /** Returns a number with this unit written after it. */
  public String after(String number) {
    return number + (symbol.isEmpty() || this == PERCENT ? "" : " ") + symbol;
  }
}
