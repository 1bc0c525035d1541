package org.otolith.core.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.core.stock.CatchPart.DISCARDS;
import static org.otolith.core.stock.CatchPart.LANDINGS;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Tests the parts of a stock's catch, and how a stock is cut, extended and given a plus group. */
class StockTest {
  private static final Span YEARS = new Span(2000, 2001);
  private static final Span AGES = new Span(1, 3);
  private static final double EMPTY = Double.NaN;

  private final CatchPart landings =
      CatchPart.of(LANDINGS, table(20, 30, 10, 0, 40, 0), table(2, 3, 5, EMPTY, 3, EMPTY));
  private final CatchPart discards =
      CatchPart.of(DISCARDS, table(80, 10, 0, 0, 10, 0), table(1, 1, EMPTY, EMPTY, 2, EMPTY));
  private final Stock stock =
      Stock.of(table(100, 40, 10, 0, 50, 0))
          .with(StockQuantity.CATCH_WEIGHT, table(1.2, 2.5, 5, EMPTY, 3, EMPTY))
          .withParts(List.of(landings, discards));

  private static AgeMatrix table(double... cells) {
    return AgeMatrix.of(YEARS, AGES, (year, age) -> cells[(year - 2000) * 3 + age - 1]);
  }

  @Test
  void partsAreFoundByName() {
    assertThat(stock.findPart(DISCARDS)).contains(discards);
    assertThat(stock.findPart("bycatch")).isEmpty();
    assertThat(stock.withoutParts().parts()).isEmpty();
    assertThatThrownBy(() -> stock.partYield("bycatch", 2000))
        .hasMessage("the stock has no bycatch");
  }

  @Test
  void sharesAreByNumberAndZeroWhereNothingWasCaught() {
    assertThat(stock.partShare(LANDINGS, 2000, 1)).isEqualTo(0.2);
    assertThat(stock.partShare(DISCARDS, 2000, 2)).isEqualTo(0.25);
    assertThat(stock.partShare(LANDINGS, 2001, 1)).isZero();
  }

  @Test
  void partYieldsDivideTheTotalYield() {
    assertThat(stock.partYield(LANDINGS, 2000)).isCloseTo(40 + 90 + 50, within(1e-9));
    assertThat(stock.partYield(DISCARDS, 2000)).isCloseTo(80 + 10, within(1e-9));
    // In 2001 the parts weigh 120 and 20, but the catch weighs 150.
    assertThat(stock.partYield(LANDINGS, 2001)).isCloseTo(150 * 120 / 140.0, within(1e-9));
  }

  @Test
  void partWithoutWeightsTakesTheCatchWeights() {
    Stock divided = stock.withParts(List.of(landings, CatchPart.of(DISCARDS, discards.numbers())));
    assertThat(divided.partYield(DISCARDS, 2001)).isCloseTo(30, within(1e-9));
  }

  @Test
  void cellsThatDoNotSumAreListed() {
    Stock divided =
        stock.withParts(
            List.of(landings, CatchPart.of(DISCARDS, table(80.5, 12, EMPTY, 1, 10, 0))));
    assertThat(divided.cellsWherePartsDoNotSum(0.01))
        .containsExactly(new YearAge(2000, 2), new YearAge(2000, 3), new YearAge(2001, 1));
    assertThat(stock.cellsWherePartsDoNotSum(0)).isEmpty();
    assertThat(stock.withoutParts().cellsWherePartsDoNotSum(0)).isEmpty();
  }

  @Test
  void onlyReplacingTheCatchNumbersDropsTheParts() {
    AgeMatrix ones = table(1, 1, 1, 1, 1, 1);
    assertThat(stock.with(StockQuantity.CATCH_NUMBERS, ones).parts()).isEmpty();
    assertThat(stock.with(StockQuantity.CATCH_WEIGHT, ones).parts())
        .containsExactly(landings, discards);
  }

  @Test
  void plusGroupGathersEachPartByItsOwnNumbers() {
    List<CatchPart> gathered = stock.withPlusGroup(2).parts();
    assertThat(gathered.get(0).numbers().at(2000, 2)).isEqualTo(40);
    assertThat(gathered.get(0).weights().orElseThrow().at(2000, 2)).isEqualTo(3.5);
    assertThat(gathered.get(1).weights().orElseThrow().at(2000, 2)).isEqualTo(1);
  }

  @Test
  void addedYearsTakeTheLatestSharesAndWeights() {
    Stock extended = stock.extendedTo(2002, quantity -> (year, age) -> 10);
    CatchPart discarded = extended.findPart(DISCARDS).orElseThrow();
    assertThat(extended.years()).isEqualTo(new Span(2000, 2002));
    assertThat(discarded.numbers().at(2002, 2)).isEqualTo(2);
    assertThat(discarded.weights().orElseThrow().at(2002, 2)).isEqualTo(2);
    // No fish of age 1 were caught in 2001, so the share is that of 2000.
    assertThat(discarded.numbers().at(2002, 1)).isEqualTo(8);
  }

  @Test
  void firstPartTakesAnAgeThatWasNeverCaught() {
    Stock extended =
        stock.cutTo(new Span(2001, 2001)).extendedTo(2002, quantity -> (year, age) -> 10);
    assertThat(extended.partShare(LANDINGS, 2002, 1)).isEqualTo(1);
  }

  @Test
  void mismatchedPartsAndYearsAreRefused() {
    Stock shorter = stock.cutTo(new Span(2000, 2000));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stock.withParts(List.of(landings, landings)));
    assertThatIllegalArgumentException().isThrownBy(() -> shorter.withParts(List.of(landings)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CatchPart.of(LANDINGS, landings.numbers(), shorter.catchNumbers()));
    assertThatIllegalArgumentException().isThrownBy(() -> CatchPart.of(" ", landings.numbers()));
    assertThatIllegalArgumentException().isThrownBy(() -> shorter.cutTo(YEARS));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stock.extendedTo(2000, quantity -> (year, age) -> 1));
  }

  @Property(seed = "1", tries = 200)
  void partsStillSumAfterGatheringExtendingAndCutting(@ForAll long seed) {
    Random random = new Random(seed);
    Span years = new Span(2000, 2002 + random.nextInt(5));
    Span ages = new Span(1, 3 + random.nextInt(5));
    AgeMatrix.Cells numbers = (year, age) -> random.nextInt(4) == 0 ? 0 : 100 * random.nextDouble();
    AgeMatrix.Cells weights = (year, age) -> 0.1 + random.nextDouble();
    AgeMatrix landed = AgeMatrix.of(years, ages, numbers);
    AgeMatrix discarded = AgeMatrix.of(years, ages, numbers);
    Stock original =
        Stock.of(
                AgeMatrix.of(
                    years, ages, (year, age) -> landed.at(year, age) + discarded.at(year, age)))
            .with(StockQuantity.CATCH_WEIGHT, AgeMatrix.of(years, ages, weights))
            .withParts(
                List.of(
                    CatchPart.of(LANDINGS, landed, AgeMatrix.of(years, ages, weights)),
                    CatchPart.of(DISCARDS, discarded)));

    Stock changed =
        original
            .withPlusGroup(2 + random.nextInt(ages.last() - 1))
            .extendedTo(years.last() + 2, quantity -> weights)
            .cutTo(new Span(2001, years.last() + 1));

    assertThat(changed.hasPlusGroup()).isTrue();
    assertThat(changed.cellsWherePartsDoNotSum(1e-12)).isEmpty();
    assertThat(changed.sumOfProducts(2001)).isCloseTo(original.sumOfProducts(2001), within(1e-9));
    for (int year = 2001; year <= changed.years().last(); year++) {
      assertThat(changed.partYield(LANDINGS, year) + changed.partYield(DISCARDS, year))
          .isCloseTo(changed.sumOfProducts(year), within(1e-9));
    }
  }
}
