package org.otolith.methods.internal.observations.survey;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** What each set caught per standard tow, before any large set is treated. */
final class StandardTowCatches {
  final Unit unit;
  final Optional<SetCompositions> lengths;
  private final double[] perTow;

  StandardTowCatches(Settings step, SurveySets tows, Problems problems) {
    Optional<Column> measure = step.get(SurveySets.MEASURE).map(tows.records::column);
    if (step.get(SetCompositions.LENGTHS).isEmpty()) {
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
          SetCompositions.KEY,
          MeasuredFishReader.LENGTH,
          MeasuredFishReader.COUNT,
          MeasuredFishReader.WIDTH,
          MeasuredFishReader.ORIGIN,
          IndexAtLengthAndAge.BY_STRATUM);
    }
    Optional<double[]> given = measure.map(column -> tows.standard(step, column, problems));
    lengths =
        step.get(SetCompositions.LENGTHS)
            .map(
                fish ->
                    new SetCompositions(
                        step, MeasuredFishReader.byLength(step, fish), tows, problems));
    unit = measure.map(SurveySets::unitOf).orElse(Unit.FISH);
    perTow =
        given.orElseGet(
            () ->
                IntStream.range(0, tows.size())
                    .mapToDouble(lengths.orElseThrow()::total)
                    .toArray());
    if (measure.isEmpty() && step.get(SurveySets.TOTAL_WEIGHT).isEmpty()) {
      List<String> bare =
          tows.surveys.all().stream()
              .filter(survey -> survey.rows().allMatch(set -> perTow[set] == 0))
              .map(RecordGroups.Group::label)
              .toList();
      if (!bare.isEmpty()) {
        problems.warn(
            "missing-lengths",
            step.place(SetCompositions.LENGTHS),
            "no fish was measured%s, so that survey counts as 0; add its lengths, or acknowledge"
                + " this if it caught nothing",
            bare.get(0).isEmpty() ? "" : " in " + Wording.list(bare));
      }
    } else if (lengths.isPresent()) {
      compare(
          tows,
          lengths.get(),
          measure.or(() -> step.get(SurveySets.TOTAL_WEIGHT).map(tows.records::column)),
          problems);
    }
  }

  /** A set without lengths counts as empty, so that must be true. */
  private static void compare(
      SurveySets tows, SetCompositions lengths, Optional<Column> caught, Problems problems) {
    caught.ifPresent(
        column ->
            problems.addFolded(
                IntStream.range(0, tows.size())
                    .filter(set -> column.cell(set).number() > 0 && lengths.measured(set) == 0)
                    .mapToObj(
                        set ->
                            Problem.warning(
                                "missing-lengths",
                                tows.records.placeOf(column, set),
                                "set %s has a catch and no lengths, so it counts as 0 at every"
                                    + " length and age; add its lengths, or filter the set out",
                                tows.name(set).written()))
                    .toList()));
    caught
        .filter(column -> column.unit().dimension() != Unit.Dimension.MASS)
        .ifPresent(
            column ->
                problems.addFolded(
                    IntStream.range(0, tows.size())
                        .filter(set -> column.cell(set).number() == 0 && lengths.measured(set) > 0)
                        .mapToObj(
                            set ->
                                Problem.warning(
                                    "lengths-without-catch",
                                    tows.records.placeOf(column, set),
                                    "set %s has lengths and no catch; correct one of them",
                                    tows.name(set).written()))
                        .toList()));
  }

  double of(int set) {
    return perTow[set];
  }
}
