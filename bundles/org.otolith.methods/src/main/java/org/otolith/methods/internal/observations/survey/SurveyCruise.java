package org.otolith.methods.internal.observations.survey;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.shared.records.RecordGroups;

/**
 * One survey: the sets of one year and group.
 *
 * @param series the label of its group without the year
 * @param year NaN if the sets have none
 * @param later its post-strata, or none
 */
record SurveyCruise(
    RecordGroups.Group group,
    String series,
    double year,
    List<StrataTable.Part> strata,
    List<StrataTable.Part> later) {
  /** The cells of its group without the year. */
  List<Cell> seriesKey() {
    return group.key().subList(0, group.key().size() - (Double.isNaN(year) ? 0 : 1));
  }

  List<StrataTable.Part> sampled() {
    return strata.stream().filter(part -> !part.sets().isEmpty()).toList();
  }

  IntStream sets() {
    return strata.stream().flatMap(part -> part.sets().stream()).mapToInt(Integer::intValue);
  }

  /** Such as " in year 1985", to follow a noun. */
  String where() {
    return group.label().isEmpty() ? "" : " in " + group.label();
  }

  static double size(List<StrataTable.Part> parts) {
    return parts.stream().mapToDouble(StrataTable.Part::size).sum();
  }

  /** The share of the area that a design of it stands for. */
  double coverage(SurveyDesign design) {
    return Math.min(
        size(sampled()) / size(strata), later.isEmpty() ? 1 : design.size() / size(later));
  }
}
