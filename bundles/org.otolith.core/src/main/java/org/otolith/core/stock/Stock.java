package org.otolith.core.stock;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The catch at age and the biology of a stock, over the same years and ages. A stock is immutable.
 * Biomass comes out in the unit of numbers times weight: thousands and kg give tonnes.
 *
 * <p>The catch may be divided into named {@linkplain CatchPart parts}. The total is kept apart from
 * them, so adding parts changes neither a fit nor the total yield.
 */
public final class Stock {
  private final Map<StockQuantity, AgeMatrix> quantities;
  private final List<CatchPart> parts;
  private final boolean plusGroup;
  private final boolean singleCohort;

  private Stock(
      Map<StockQuantity, AgeMatrix> quantities,
      List<CatchPart> parts,
      boolean plusGroup,
      boolean singleCohort) {
    this.quantities = quantities;
    this.parts = parts;
    this.plusGroup = plusGroup;
    this.singleCohort = singleCohort;
  }

  /** Returns a stock with this catch, whose last age is a true age. */
  public static Stock of(AgeMatrix catchNumbers) {
    return new Stock(Map.of(StockQuantity.CATCH_NUMBERS, catchNumbers), List.of(), false, false);
  }

  /**
   * Returns a stock of one year class followed through its life, laid out as a table of one row.
   */
  public static Stock ofCohort(AgeMatrix catchNumbers) {
    if (catchNumbers.years().size() != 1) {
      throw new IllegalArgumentException("a single cohort takes one row of catches");
    }
    return new Stock(Map.of(StockQuantity.CATCH_NUMBERS, catchNumbers), List.of(), false, true);
  }

  /**
   * Returns this stock with one quantity added or replaced. Replacing the catch numbers drops the
   * parts of the catch, because they describe the old total. Any other quantity keeps them.
   */
  public Stock with(StockQuantity quantity, AgeMatrix values) {
    if (!values.years().equals(years()) || !values.ages().equals(ages())) {
      throw new IllegalArgumentException(quantity + " must have the years and ages of the catch");
    }
    Map<StockQuantity, AgeMatrix> changed = new EnumMap<>(quantities);
    changed.put(quantity, values);
    return new Stock(
        changed,
        quantity == StockQuantity.CATCH_NUMBERS ? List.of() : parts,
        plusGroup,
        singleCohort);
  }

  /**
   * Returns this stock with its catch divided into these parts, in place of any that it had. The
   * parts must have distinct names, and the years and ages of the catch. They are accepted even if
   * they do not sum to the catch; {@link #cellsWherePartsDoNotSum} finds such cells.
   */
  public Stock withParts(List<CatchPart> newParts) {
    Set<String> names = new HashSet<>();
    for (CatchPart part : newParts) {
      if (!part.numbers().years().equals(years()) || !part.numbers().ages().equals(ages())) {
        throw new IllegalArgumentException(
            part.name() + " must have the years and ages of the catch");
      }
      if (!names.add(part.name())) {
        throw new IllegalArgumentException("two parts of the catch are named " + part.name());
      }
    }
    return new Stock(quantities, List.copyOf(newParts), plusGroup, singleCohort);
  }

  /** Returns this stock with the same total catch and no parts. */
  public Stock withoutParts() {
    return withParts(List.of());
  }

  /**
   * Gathers this age and all older ones into a plus group. Catches are summed, weights are means
   * weighted by the catch (0 where there is none), and the other quantities keep their values at
   * this age. Each part of the catch is gathered in the same way, by its own numbers.
   */
  public Stock withPlusGroup(int plusAge) {
    if (!ages().contains(plusAge) || plusAge == ages().first()) {
      throw new IllegalArgumentException("plus group " + plusAge + " with ages " + ages());
    }
    if (plusAge == ages().last()) {
      return new Stock(quantities, parts, true, singleCohort);
    }
    PlusGroup group = new PlusGroup(plusAge);
    Map<StockQuantity, AgeMatrix> gathered =
        mapQuantities(
            (quantity, values) ->
                switch (quantity) {
                  case CATCH_NUMBERS -> group.sum(values);
                  case CATCH_WEIGHT, STOCK_WEIGHT -> group.mean(values, catchNumbers());
                  default -> group.truncate(values);
                });
    List<CatchPart> gatheredParts =
        parts.stream().map(part -> group.gather(part, find(StockQuantity.CATCH_WEIGHT))).toList();
    return new Stock(gathered, gatheredParts, true, singleCohort);
  }

  /** Returns this stock, parts included, over these years, which must lie within its own. */
  public Stock cutTo(Span keptYears) {
    if (!years().contains(keptYears)) {
      throw new IllegalArgumentException("years " + keptYears + " are not within " + years());
    }
    UnaryOperator<AgeMatrix> cut = values -> AgeMatrix.of(keptYears, ages(), values::at);
    List<CatchPart> cutParts =
        parts.stream()
            .map(
                part ->
                    new CatchPart(part.name(), cut.apply(part.numbers()), part.weights().map(cut)))
            .toList();
    return new Stock(
        mapQuantities((quantity, values) -> cut.apply(values)), cutParts, plusGroup, singleCohort);
  }

  /**
   * Returns this stock with years added at its end. At each age, the added catch is divided among
   * the parts with the shares and weights of the latest year in which they caught that age. The
   * first part takes the catch of an age that they never caught.
   *
   * @param lastYear the new last year, which must not be before the present one
   * @param addedValues gives the cells of the added years, for each quantity that the stock has
   */
  public Stock extendedTo(int lastYear, Function<StockQuantity, AgeMatrix.Cells> addedValues) {
    if (lastYear < years().last()) {
      throw new IllegalArgumentException("years " + years() + " already run past " + lastYear);
    }
    if (singleCohort && lastYear > years().last()) {
      throw new IllegalArgumentException("a single cohort takes one row of catches");
    }
    Map<StockQuantity, AgeMatrix> extended =
        mapQuantities((quantity, values) -> extend(values, lastYear, addedValues.apply(quantity)));
    AgeMatrix catches = Objects.requireNonNull(extended.get(StockQuantity.CATCH_NUMBERS));
    return new Stock(
        extended,
        parts.stream().map(part -> extendPart(part, catches)).toList(),
        plusGroup,
        singleCohort);
  }

  private CatchPart extendPart(CatchPart part, AgeMatrix catches) {
    int lastYear = catches.years().last();
    double defaultShare = part.equals(parts.get(0)) ? 1 : 0;
    AgeMatrix numbers =
        extend(
            part.numbers(),
            lastYear,
            (year, age) -> {
              int latest = latestYearCaught(age);
              double share =
                  sumOfParts(latest, age) > 0 ? partShare(part.name(), latest, age) : defaultShare;
              return share * catches.at(year, age);
            });
    return new CatchPart(
        part.name(),
        numbers,
        part.weights()
            .map(
                weights ->
                    extend(
                        weights, lastYear, (year, age) -> weights.at(latestYearCaught(age), age))));
  }

  /** Returns the latest year in which the parts caught this age, or else the last year. */
  private int latestYearCaught(int age) {
    return years().stream().filter(year -> sumOfParts(year, age) > 0).max().orElse(years().last());
  }

  private static AgeMatrix extend(AgeMatrix values, int lastYear, AgeMatrix.Cells added) {
    Span known = values.years();
    return AgeMatrix.of(
        new Span(known.first(), lastYear),
        values.ages(),
        (year, age) -> known.contains(year) ? values.at(year, age) : added.at(year, age));
  }

  private Map<StockQuantity, AgeMatrix> mapQuantities(
      BiFunction<StockQuantity, AgeMatrix, AgeMatrix> change) {
    Map<StockQuantity, AgeMatrix> changed = new EnumMap<>(quantities);
    changed.replaceAll(change);
    return changed;
  }

  public Optional<AgeMatrix> find(StockQuantity quantity) {
    return Optional.ofNullable(quantities.get(quantity));
  }

  /**
   * Returns a quantity that a method cannot do without, or fails if it is absent or has an empty or
   * negative cell.
   */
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

  /** Returns all ages, the plus group included. */
  public Span ages() {
    return catchNumbers().ages();
  }

  /**
   * Returns the ages along which a cohort can be followed. A single cohort keeps its plus group.
   */
  public Span trueAges() {
    return plusGroup && !singleCohort ? new Span(ages().first(), ages().last() - 1) : ages();
  }

  public boolean hasPlusGroup() {
    return plusGroup;
  }

  public boolean isSingleCohort() {
    return singleCohort;
  }

  /** Returns the cells of each year class over the true ages, the youngest year class first. */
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

  /** Describes a cell for a message, such as "age 3 in 1985". */
  public String describe(YearAge cell) {
    String age = "age " + cell.age() + (plusGroup && cell.age() == ages().last() ? "+" : "");
    return singleCohort ? age : age + " in " + cell.year();
  }

  /**
   * Returns the yield of a year: catch numbers times catch weights, summed over ages. It is NaN if
   * a weight is missing where fish were caught.
   */
  public double sumOfProducts(int year) {
    AgeMatrix weights = catchWeights();
    double sum = 0;
    for (int age = ages().first(); age <= ages().last(); age++) {
      double caught = catchNumbers().at(year, age);
      sum += caught == 0 ? 0 : caught * weights.at(year, age);
    }
    return sum;
  }

  /** Returns the parts of the catch in the order given, or an empty list if it is undivided. */
  public List<CatchPart> parts() {
    return parts;
  }

  /** Returns the part of the catch that has this name, if there is one. */
  public Optional<CatchPart> findPart(String name) {
    return parts.stream().filter(part -> part.name().equals(name)).findFirst();
  }

  /**
   * Returns a part's share of the numbers that all the parts caught in a cell. F times this share
   * is the part's partial F. The shares sum to 1, except that all are 0 where nothing was caught,
   * and NaN where any part has an empty cell.
   */
  public double partShare(String name, int year, int age) {
    double caught = requirePart(name).numbers().at(year, age);
    double total = sumOfParts(year, age);
    return total == 0 ? 0 : caught / total;
  }

  /**
   * Returns a part's yield in a year. The total yield at each age is divided among the parts in
   * proportion to their numbers times their weights, or to their numbers alone if those weights are
   * all 0. The yields of the parts therefore sum to {@link #sumOfProducts} even when their weights
   * do not average to the catch weight, provided that some part has fish wherever the catch does.
   */
  public double partYield(String name, int year) {
    CatchPart part = requirePart(name);
    AgeMatrix weights = catchWeights();
    double sum = 0;
    for (int age = ages().first(); age <= ages().last(); age++) {
      double caught = catchNumbers().at(year, age);
      double weight = weights.at(year, age);
      sum += caught == 0 ? 0 : caught * weight * shareByWeight(part, weight, year, age);
    }
    return sum;
  }

  private double shareByWeight(CatchPart wanted, double catchWeight, int year, int age) {
    ToDoubleFunction<CatchPart> biomass =
        part -> {
          double caught = part.numbers().at(year, age);
          return caught == 0 ? 0 : caught * part.weightOr(catchWeight, year, age);
        };
    double total = parts.stream().mapToDouble(biomass).sum();
    return total == 0 ? partShare(wanted.name(), year, age) : biomass.applyAsDouble(wanted) / total;
  }

  /**
   * Returns the cells in which the numbers of the parts do not sum to the catch, year by year and
   * from the youngest age. A cell that is empty in the catch or in a part, but not in both, is
   * among them. A stock without parts has no such cells.
   *
   * @param tolerance the difference that is allowed for rounding, as a fraction of the catch
   */
  public List<YearAge> cellsWherePartsDoNotSum(double tolerance) {
    if (parts.isEmpty()) {
      return List.of();
    }
    List<YearAge> cells = new ArrayList<>();
    for (int year = years().first(); year <= years().last(); year++) {
      for (int age = ages().first(); age <= ages().last(); age++) {
        double caught = catchNumbers().at(year, age);
        double sum = sumOfParts(year, age);
        boolean bothEmpty = Double.isNaN(caught) && Double.isNaN(sum);
        if (!bothEmpty && !(Math.abs(sum - caught) <= tolerance * Math.abs(caught))) {
          cells.add(new YearAge(year, age));
        }
      }
    }
    return List.copyOf(cells);
  }

  private double sumOfParts(int year, int age) {
    return parts.stream().mapToDouble(part -> part.numbers().at(year, age)).sum();
  }

  private CatchPart requirePart(String name) {
    return findPart(name)
        .orElseThrow(() -> new AssessmentException("missing-quantity", "the stock has no " + name));
  }

  private AgeMatrix catchWeights() {
    return find(StockQuantity.CATCH_WEIGHT)
        .orElseThrow(
            () -> new AssessmentException("missing-quantity", "the stock has no catch weight"));
  }
}
