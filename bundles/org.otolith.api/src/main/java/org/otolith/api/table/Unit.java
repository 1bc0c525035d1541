package org.otolith.api.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/** The closed list of units. */
public enum Unit {
  /** None declared: the number is taken in whatever unit is usual where it is used. */
  NONE("", Dimension.PLAIN, 1),
  /**
   * Made from a quotient of two quantities of one kind. It never takes on a usual unit: a catch
   * over a mean weight is single fish, while thousands times a ratio of catches are thousands.
   */
  RATIO("", Dimension.PLAIN, 1),
  PERCENT("%", Dimension.PLAIN, 0.01),
  FISH("fish", Dimension.COUNT, 1),
  THOUSANDS("thousands", Dimension.COUNT, 1e3),
  MILLIONS("millions", Dimension.COUNT, 1e6),
  BILLIONS("billions", Dimension.COUNT, 1e9),
  G("g", Dimension.MASS, 1),
  KG("kg", Dimension.MASS, 1e3),
  T("t", Dimension.MASS, 1e6),
  KT("kt", Dimension.MASS, 1e9),
  MM("mm", Dimension.LENGTH, 1),
  CM("cm", Dimension.LENGTH, 10),
  M("m", Dimension.LENGTH, 1e3);

  /** What a unit measures. */
  public enum Dimension {
    PLAIN("a plain number"),
    COUNT("a number of fish"),
    MASS("a weight"),
    LENGTH("a length");

    private final String phrase;

    Dimension(String phrase) {
      this.phrase = phrase;
    }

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

  /** Every unit by the names that a spec may use. */
  public static Map<String, Unit> byName() {
    Map<String, Unit> names = new LinkedHashMap<>();
    Arrays.stream(values())
        .filter(unit -> !unit.symbol.isEmpty())
        .forEach(unit -> names.put(unit.symbol, unit));
    names.put("tonnes", T);
    names.put("percent", PERCENT);
    return names;
  }

  public String symbol() {
    return symbol;
  }

  public Dimension dimension() {
    return dimension;
  }

  /** Whether a number in this unit can be given where the other is wanted. */
  public boolean convertsTo(Unit wanted) {
    return this == NONE || dimension == wanted.dimension;
  }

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

  /** Such as "a weight (kt)". */
  public String describe() {
    return dimension.phrase + (symbol.isEmpty() ? "" : " (" + symbol + ")");
  }

  /** A number with this unit after it. */
  public String after(String number) {
    return number + (symbol.isEmpty() || this == PERCENT ? "" : " ") + symbol;
  }
}
