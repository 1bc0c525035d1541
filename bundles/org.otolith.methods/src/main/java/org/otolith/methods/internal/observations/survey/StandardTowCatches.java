package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** What each set caught per standard tow, before any large set is treated. */
final class StandardTowCatches {
  final Unit unit;
  final Optional<TowCompositions> lengths;
  private final double[] perTow;

  StandardTowCatches(Settings step, SurveySets tows, Problems problems) {
    Optional<Column> measure = step.get(SurveySets.MEASURE).map(tows.records::column);
    if (step.get(TowCompositions.LENGTHS).isEmpty()) {
      if (measure.isEmpty()) {
        throw new ProblemException(
            "missing-setting",
            step.place(),
            "survey needs catches; name their column, as in measure = \"number\", or give lengths");
      }
      DependentSettings.refuse(
          step,
          "lengths",
          problems,
          TowCompositions.KEY,
          MeasuredFishReader.LENGTH,
          MeasuredFishReader.COUNT,
          MeasuredFishReader.WIDTH,
          MeasuredFishReader.ORIGIN,
          IndexAtLengthAndAge.BY_STRATUM);
    }
    Optional<double[]> given = measure.map(column -> tows.standard(step, column, problems));
    Optional<RecordTable> fish =
        step.get(TowCompositions.LENGTHS).map(table -> MeasuredFishReader.byLength(step, table));
    lengths = fish.map(table -> new TowCompositions(step, table, tows, problems));
    unit = measure.map(SurveySets::unitOf).orElse(Unit.FISH);
    perTow = given.orElse(new double[tows.size()]);
    if (given.isEmpty()) {
      Arrays.setAll(perTow, lengths.orElseThrow()::total);
    }
    Optional<Column> caught =
        measure.or(() -> step.get(SurveySets.TOTAL_WEIGHT).map(tows.records::column));
    if (caught.isEmpty()) {
      warnOfEmptySurveys(step, tows, problems);
    } else if (lengths.isPresent()) {
      compare(tows, lengths.get(), caught.get(), problems);
    }
  }

  private void warnOfEmptySurveys(Settings step, SurveySets tows, Problems problems) {
    List<String> bare =
        tows.surveys.all().stream()
            .filter(survey -> survey.rows().allMatch(set -> perTow[set] == 0))
            .map(Group::label)
            .toList();
    if (!bare.isEmpty()) {
      problems.warn(
          "missing-lengths",
          step.place(TowCompositions.LENGTHS),
          "no fish was measured%s, so that survey counts as 0; add its lengths, or acknowledge this"
              + " if it caught nothing",
          bare.get(0).isEmpty() ? "" : " in " + Wording.list(bare));
    }
  }

  /** Warns where the lengths and the catch of a set disagree on whether it was empty. */
  private static void compare(
      SurveySets tows, TowCompositions lengths, Column caught, Problems problems) {
    List<Problem> unmeasured = new ArrayList<>();
    List<Problem> uncaught = new ArrayList<>();
    boolean weighed = caught.unit().dimension() == Unit.Dimension.MASS;
    for (int set = 0; set < tows.size(); set++) {
      double amount = caught.bare(set).number();
      if (amount > 0 && lengths.measured(set) == 0) {
        unmeasured.add(
            Problem.warning(
                "missing-lengths",
                tows.records.placeOf(caught, set),
                "set %s has a catch and no lengths, so it counts as 0 at every length and age; add"
                    + " its lengths, or filter the set out",
                tows.name(set).written()));
      } else if (!weighed && amount == 0 && lengths.measured(set) > 0) {
        uncaught.add(
            Problem.warning(
                "lengths-without-catch",
                tows.records.placeOf(caught, set),
                "set %s has lengths and no catch; correct one of them",
                tows.name(set).written()));
      }
    }
    problems.addFolded(unmeasured);
    problems.addFolded(uncaught);
  }

  double of(int set) {
    return perTow[set];
  }
}
