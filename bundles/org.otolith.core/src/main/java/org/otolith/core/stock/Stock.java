package org.otolith.core.stock;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Catch at age and biology over the same years and ages. Biomass comes out in the unit of numbers
 * times weight: thousands and kg give tonnes.
 */
public final class Stock {
  private final Map<StockQuantity, AgeMatrix> quantities;
  private final boolean plusGroup;
  private final boolean singleCohort;

  private Stock(Map<StockQuantity, AgeMatrix> quantities, boolean plusGroup, boolean singleCohort) {
    this.quantities = quantities;
    this.plusGroup = plusGroup;
    this.singleCohort = singleCohort;
  }

  /** A stock whose last age is a true age. */
  public static Stock of(AgeMatrix catchNumbers) {
    return new Stock(Map.of(StockQuantity.CATCH_NUMBERS, catchNumbers), false, false);
  }

  /** One year class followed through its life, laid out as a table of one row. */
  public static Stock ofCohort(AgeMatrix catchNumbers) {
    if (catchNumbers.years().size() != 1) {
      throw new IllegalArgumentException("a single cohort takes one row of catches");
    }
    return new Stock(Map.of(StockQuantity.CATCH_NUMBERS, catchNumbers), false, true);
  }

  /** This stock with one quantity added or replaced. */
  public Stock with(StockQuantity quantity, AgeMatrix values) {
    if (!values.years().equals(years()) || !values.ages().equals(ages())) {
      throw new IllegalArgumentException(quantity + " must have the years and ages of the catch");
    }
    Map<StockQuantity, AgeMatrix> all = new EnumMap<>(quantities);
    all.put(quantity, values);
    return new Stock(all, plusGroup, singleCohort);
  }

  /**
   * Gathers this age and all older ones. Catches are summed, weights are means weighted by the
   * catch (0 where there is none), and the rest is as at this age.
   */
  public Stock withPlusGroup(int plusAge) {
    if (!ages().contains(plusAge) || plusAge == ages().first()) {
      throw new IllegalArgumentException("plus group " + plusAge + " with ages " + ages());
    }
    Span kept = new Span(ages().first(), plusAge);
    Map<StockQuantity, AgeMatrix> all = new EnumMap<>(StockQuantity.class);
    quantities.forEach(
        (quantity, values) ->
            all.put(
                quantity,
                AgeMatrix.of(
                    years(),
                    kept,
                    (year, age) ->
                        age == plusAge && age < ages().last()
                            ? gathered(quantity, values, year, age)
                            : values.at(year, age))));
    return new Stock(all, true, singleCohort);
  }

  private double gathered(StockQuantity quantity, AgeMatrix values, int year, int plusAge) {
    double caught = 0;
    double product = 0;
    for (int age = plusAge; age <= ages().last(); age++) {
      double number = catchNumbers().at(year, age);
      caught += number;
      // A weight may be missing where nothing was caught.
      product += number == 0 ? 0 : number * values.at(year, age);
    }
    return switch (quantity) {
      case CATCH_NUMBERS -> caught;
      case CATCH_WEIGHT, STOCK_WEIGHT -> caught == 0 ? 0 : product / caught;
      default -> values.at(year, plusAge);
    };
  }

  public Optional<AgeMatrix> find(StockQuantity quantity) {
    return Optional.ofNullable(quantities.get(quantity));
  }

  /** A quantity that a method cannot do without: present, and with no empty or negative cell. */
  public AgeMatrix require(StockQuantity quantity) {
    String name = quantity.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    AgeMatrix values =
        find(quantity)
            .orElseThrow(
                () -> new AssessmentException("missing-quantity", "the stock has no " + name));
    for (int year = years().first(); year <= years().last(); year++) {
      for (int age = ages().first(); age <= ages().last(); age++) {
        if (!(values.at(year, age) >= 0)) {
          YearAge cell = new YearAge(year, age);
          throw new AssessmentException(
              "out-of-range",
              cell,
              name + " at " + describe(cell) + " must be a number, 0 or more");
        }
      }
    }
    return values;
  }

  public AgeMatrix catchNumbers() {
    return Objects.requireNonNull(quantities.get(StockQuantity.CATCH_NUMBERS));
  }

  public Span years() {
    return catchNumbers().years();
  }

  /** All ages, the plus group included. */
  public Span ages() {
    return catchNumbers().ages();
  }

  /** The ages along which a cohort can be followed. A single cohort keeps its plus group. */
  public Span trueAges() {
    return plusGroup && !singleCohort ? new Span(ages().first(), ages().last() - 1) : ages();
  }

  public boolean hasPlusGroup() {
    return plusGroup;
  }

  public boolean isSingleCohort() {
    return singleCohort;
  }

  /** The cells of each year class over the true ages, the youngest year class first. */
  public List<List<YearAge>> cohorts() {
    Span ages = trueAges();
    if (singleCohort) {
      return List.of(ages.stream().mapToObj(age -> new YearAge(years().first(), age)).toList());
    }
    List<List<YearAge>> cohorts = new ArrayList<>();
    for (int born = years().last() - ages.first(); born >= years().first() - ages.last(); born--) {
      int yearClass = born;
      cohorts.add(
          ages.stream()
              .mapToObj(age -> new YearAge(yearClass + age, age))
              .filter(cell -> years().contains(cell.year()))
              .toList());
    }
    return cohorts;
  }

  /** A cell in words, such as "age 3 in 1985". */
  public String describe(YearAge cell) {
    String age = "age " + cell.age() + (plusGroup && cell.age() == ages().last() ? "+" : "");
    return singleCohort ? age : age + " in " + cell.year();
  }

  /** Catch numbers times catch weights, summed over ages. NaN if one that counts is missing. */
  public double sumOfProducts(int year) {
    AgeMatrix weights =
        find(StockQuantity.CATCH_WEIGHT)
            .orElseThrow(
                () -> new AssessmentException("missing-quantity", "the stock has no catch weight"));
    double sum = 0;
    for (int age = ages().first(); age <= ages().last(); age++) {
      double caught = catchNumbers().at(year, age);
      sum += caught == 0 ? 0 : caught * weights.at(year, age);
    }
    return sum;
  }
}
