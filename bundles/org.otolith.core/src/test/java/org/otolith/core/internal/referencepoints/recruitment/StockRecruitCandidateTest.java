package org.otolith.core.internal.referencepoints.recruitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class StockRecruitCandidateTest {
  private static final List<YearClass> DATA =
      List.of(new YearClass(1, 10, 1, 0), new YearClass(2, 20, 2, 0), new YearClass(3, 30, 3, 0));

  private static StockRecruitCandidate fit(StockRecruitShape shape) {
    return StockRecruitCandidate.of(
        new StockRecruitFitter(shape, RecruitmentErrorModel.ADDITIVE, () -> {}), DATA);
  }

  @Test
  void aConstantPredictsEachYearClassByTheMeanOfTheOthers() {
    // The errors are -1.5, 0 and 1.5.
    assertThat(fit(StockRecruitShape.CONSTANT).leaveOneOutError())
        .isCloseTo(Math.sqrt(1.5), within(1e-12));
  }

  @Test
  void aCurveWithTooFewYearClassesIsNeverTheBest() {
    StockRecruitCandidate ricker = fit(StockRecruitShape.RICKER);
    StockRecruitCandidate constant = fit(StockRecruitShape.CONSTANT);
    assertThat(ricker.note()).isEqualTo("too few year classes");
    assertThat(StockRecruitCandidate.best(List.of(ricker, constant), shape -> true))
        .contains(constant);
  }
}
