package org.otolith.methods.internal.observations.survey;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/**
 * One survey: the sets of one year and group.
 *
 * @param series the label of its group without the year
 * @param year NaN if the sets have none
 */
record SurveyCruise(
    Group group,
    String series,
    double year,
    List<CruiseStratum> strata,
    List<CruiseStratum> postStrata) {
  /** One stratum in one survey. It may have no sets. */
  record CruiseStratum(Cell name, double size, List<Integer> sets) {
    SurveyDesign.Stratum keeping(IntPredicate kept) {
      return new SurveyDesign.Stratum(size, sets.stream().filter(kept::test).toList());
    }
  }

  /** Returns the cells of its group without the year, followed by any more. */
  List<Cell> seriesKey(Cell... more) {
    int withoutYear = group.key().size() - (Double.isNaN(year) ? 0 : 1);
    return Stream.concat(group.key().stream().limit(withoutYear), Stream.of(more)).toList();
  }

  List<CruiseStratum> sampled() {
    return strata.stream().filter(stratum -> !stratum.sets.isEmpty()).toList();
  }

  IntStream sets() {
    return strata.stream().flatMap(stratum -> stratum.sets.stream()).mapToInt(Integer::intValue);
  }

  static double size(List<CruiseStratum> strata) {
    return strata.stream().mapToDouble(CruiseStratum::size).sum();
  }
}
