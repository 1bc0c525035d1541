package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.engine.internal.plan.Acknowledgement;

/** An acknowledgement by code covers what it names, and no more. */
class AcknowledgeByCodeTest {
  private static final Place CELL = new Place(Path.of("catch.csv"), 12, 3, 2);

  private static boolean covers(String text, Problem problem) {
    return new Acknowledgement(text, "known", CELL).covers(problem);
  }

  private static Problem inYears(Integer... years) {
    return Problem.warning(
        "a-b",
        CELL,
        "landings differ by 5%% in %s, by a ratio of %s",
        Wording.runs("year", List.of(years)),
        1.25);
  }

  private static Problem inRows(int count) {
    return Problem.warning("a-b", CELL, "age is missing in %s", Wording.count(count, "row"));
  }

  @Test
  void aYearOrACellIsEnough() {
    assertThat(
            List.of("a-b: 1998", "A-B:1998", "a-b: catch.csv:12:3", "a-b: catch.csv, 1.25, 1998"))
        .allMatch(text -> covers(text, inYears(1998)));
  }

  @Test
  void otherCodesPlacesValuesAndWordingAreNotCovered() {
    assertThat(
            List.of(
                "a-c: 1998",
                "a-b: 199",
                "a-b: 1998, 1.2",
                "a-b: 1998, 5",
                "a-b: 1998, landings",
                "a-b: 1.25",
                "a-b: catch.csv",
                "a-b: catch.csv:12:4",
                "a-b: other.csv, 1998",
                "a-b",
                "a-b: ,"))
        .noneMatch(text -> covers(text, inYears(1998)));
  }

  @Test
  void aWarningThatGainsAYearOrARowReturns() {
    assertThat(List.of("a-b: 1998", "a-b: catch.csv:12:3"))
        .noneMatch(text -> covers(text, inYears(1998, 2024)) || covers(text, inYears(1998, 1999)));
    assertThat(covers("a-b: 2024, 1998", inYears(1998, 2024))).isTrue();
    assertThat(covers("a-b: catch.csv:12:3", inRows(1))).isTrue();
    assertThat(covers("a-b: catch.csv:12:3", inRows(2))).isFalse();
  }

  @Test
  void aPlaceInASpecDoesNotStandForAName() {
    Problem north =
        Problem.warning(
            "a-b", Place.startOf(Path.of("s.assess")), "stratum %s has one set", "north");
    assertThat(covers("a-b: s.assess:1:1", north)).isFalse();
    assertThat(covers("a-b: south", north)).isFalse();
    assertThat(covers("a-b: north", north)).isTrue();
    assertThat(Acknowledgement.textFor(north)).contains("a-b: north");
  }

  @Test
  void aCellDoesNotCoverTheWarningsFoldedIntoIt() {
    RepeatedProblems repeated = new RepeatedProblems();
    Stream.generate(() -> inYears(1998)).limit(15).forEach(problem -> repeated.add(() -> problem));
    Problems problems = new Problems();
    repeated.report(problems);
    Problem folded = problems.all().get(1);
    assertThat(covers("a-b: catch.csv:12:3", folded)).isFalse();
    assertThat(covers("in year 1998", folded)).isFalse();
    assertThat(covers("and 5 more like it", folded)).isTrue();
    assertThat(covers(Acknowledgement.textFor(folded).orElseThrow(), folded)).isTrue();
  }

  @Test
  void theOfferedTextCoversItsWarning() {
    assertThat(
            List.of(
                inYears(1990, 1991, 1998),
                inRows(3),
                Problem.warning("a-b", CELL, "\"%s\" is odd", "1,5 o'clock"),
                Problem.warning("a-b", Place.inSheet(Path.of("b.xlsx"), "Catch", 4, 3), "odd"),
                Problem.warning("a-b", Place.startOf(Path.of("s.assess")), "odd")))
        .allMatch(problem -> covers(Acknowledgement.textFor(problem).orElseThrow(), problem));
  }
}
