package org.otolith.data.internal.lowestoft;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Unit;

/** The quantities that the type code on the second line of a data file can stand for. */
public enum LowestoftQuantityCode {
  LANDINGS(1),
  LANDINGS_NUMBERS(2),
  LANDINGS_WEIGHT(3),
  STOCK_WEIGHT(4),
  NATURAL_MORTALITY(5),
  MATURITY(6),
  F_BEFORE_SPAWNING(7),
  M_BEFORE_SPAWNING(8),
  DISCARDS(21),
  DISCARDS_NUMBERS(22),
  DISCARDS_WEIGHT(23),
  CATCH(24),
  CATCH_NUMBERS(25),
  CATCH_WEIGHT(26),
  F(12, 27),
  NUMBERS(13, 28),
  /** The share of the catch numbers that is landed, which only SAM's lf.dat gives. */
  LANDED_FRACTION(-1),
  /** A tuning file has no type code. */
  TUNING(-1);

  private final int code;
  private final int otherCode;

  LowestoftQuantityCode(int code) {
    this(code, code);
  }

  LowestoftQuantityCode(int code, int otherCode) {
    this.code = code;
    this.otherCode = otherCode;
  }

  static Optional<LowestoftQuantityCode> of(int code) {
    return Arrays.stream(values())
        .filter(type -> type.code > 0 && (type.code == code || type.otherCode == code))
        .findFirst();
  }

  /** Returns the type that a spec means by a word. */
  public static LowestoftQuantityCode named(String word, Place place) {
    return Arrays.stream(values())
        .filter(type -> type.word().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new ProblemException(
                    "unknown-name",
                    place,
                    "no Lowestoft file holds '%s'; %s",
                    word,
                    Wording.suggest(
                        word, Arrays.stream(values()).map(LowestoftQuantityCode::word).toList())));
  }

  /**
   * Returns a table's name without the part of the catch, since landings and discards share their
   * unit with the catch.
   */
  public static String measure(String name) {
    return name.replaceFirst("^(catch|landings|discards)", "");
  }

  /**
   * Returns the same measure of the "catch", "landings" or "discards". Any other quantity is
   * returned as it is.
   */
  public LowestoftQuantityCode forPart(String part) {
    String measure = measure(word());
    return measure.equals(word()) ? this : valueOf((part + measure).toUpperCase(Locale.ROOT));
  }

  int code() {
    return code;
  }

  Unit usualUnit() {
    return switch (this) {
      case LANDINGS, DISCARDS, CATCH -> Unit.T;
      case LANDINGS_NUMBERS, DISCARDS_NUMBERS, CATCH_NUMBERS, NUMBERS -> Unit.THOUSANDS;
      case LANDINGS_WEIGHT, DISCARDS_WEIGHT, CATCH_WEIGHT, STOCK_WEIGHT -> Unit.KG;
      default -> Unit.NONE;
    };
  }

  /** Returns the name that a spec uses. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
