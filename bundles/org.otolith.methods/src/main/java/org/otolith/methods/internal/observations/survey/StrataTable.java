package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** A table of strata or of post-strata, with their sizes. */
final class StrataTable {
  static final Declarations DECLARED = new Declarations();

  static final Setting<ColumnName> UNITS =
      DECLARED.add(
          RecordTable.column(
              "units",
              "units",
              "The strata's column of trawlable units: the standard tows that would cover each."));
  static final Setting<ColumnName> AREA =
      DECLARED.add(
          RecordTable.column(
              "area", "area", "Or their column of areas. Totals then need tow_area."));

  /** One stratum in one survey. It may have no sets. */
  record Part(Cell name, double size, List<Integer> sets, Place place) {
    SurveyDesign.Stratum keeping(IntPredicate kept) {
      return new SurveyDesign.Stratum(size, sets.stream().filter(kept::test).toList());
    }
  }

  private final SurveySets tows;
  private final RecordTable records;
  private final Column names;
  private final Column ofSets;
  private final Column sizeColumn;
  private final double[] sizes;
  private final boolean areas;
  private final List<String> shared;
  private final Map<List<String>, List<Integer>> rows;

  StrataTable(
      Settings step, RecordTable records, ColumnName column, SurveySets tows, Problems problems) {
    this.tows = tows;
    this.records = records;
    names = records.column(column);
    ofSets = tows.records.column(column);
    if (step.isWritten(UNITS) && step.isWritten(AREA)) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(AREA),
          "strata are sized by units or by area; remove one");
    }
    boolean hasUnits = records.find(UNITS.name()).isPresent();
    boolean hasAreas = records.find(AREA.name()).isPresent();
    areas =
        step.isWritten(AREA)
            || (!step.isWritten(UNITS) && hasAreas && (!hasUnits || tows.towArea.isPresent()));
    if (!areas && !hasUnits && !step.isWritten(UNITS)) {
      throw new ProblemException(
          "missing-setting",
          records.place(),
          "%s has no column 'units' or 'area'; name the one that gives their sizes, as in area ="
              + " \"%s\"",
          records.name(),
          records.table().names().get(records.table().names().size() - 1));
    }
    if (!areas && step.get(SurveySets.SWEPT_AREA).isEmpty()) {
      DependentSettings.refuse(
          step, "strata with areas, or swept_area", problems, SurveySets.TOW_AREA);
    }
    sizeColumn = records.column(step.get(areas ? AREA : UNITS));
    sizes = records.numbers(sizeColumn, Unit.NONE, Bounds.POSITIVE, true, problems);
    shared = tows.surveys.names().stream().filter(name -> records.find(name).isPresent()).toList();
    List<Column> keys = shared.stream().map(name -> records.find(name).orElseThrow()).toList();
    List<Column> identity = Stream.concat(keys.stream(), Stream.of(names)).toList();
    if (new DistinctCombinations(records, identity, problems).keys().size() < records.size()) {
      new RowIndex(records.table(), identity, records.place());
    }
    rows =
        IntStream.range(0, records.size())
            .boxed()
            .sorted(Comparator.comparing(names::cell, RecordGroups.ORDER))
            .collect(Collectors.groupingBy(row -> RowIndex.keyOf(keys, row)));
  }

  /** Whether the sizes are in trawlable units, as totals need. */
  boolean inUnits() {
    return !areas || tows.towArea.isPresent();
  }

  /** The strata of one survey, with those of its sets that are used. */
  List<Part> of(RecordGroups.Group survey, IntPredicate used, RepeatedProblems faults) {
    int first = survey.rows().findFirst().orElseThrow();
    List<Cell> key = shared.stream().map(name -> tows.cell(name, first)).toList();
    double towArea =
        areas ? tows.towArea.map(area -> area.at(name -> tows.cell(name, first))).orElse(1.0) : 1;
    Map<String, List<Integer>> sets =
        survey
            .rows()
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> ofSets.cell(row).key(), LinkedHashMap::new, Collectors.toList()));
    List<Part> parts = new ArrayList<>();
    for (int row : rows.getOrDefault(DistinctCombinations.keyOf(key), List.of())) {
      List<Integer> own = Optional.ofNullable(sets.remove(names.cell(row).key())).orElse(List.of());
      Part part =
          new Part(
              names.cell(row).at(null),
              sizes[row] / towArea,
              own.stream().filter(used::test).toList(),
              records.placeOf(sizeColumn, row));
      if (inUnits() && part.sets.size() > part.size) {
        faults.add(
            () ->
                Problem.error(
                    "out-of-range",
                    part.place,
                    "%s %s has %s in %s trawlable units; correct its size%s",
                    names.name(),
                    part.name.written(),
                    Wording.count(part.sets.size(), "set"),
                    NumberText.rounded(part.size, 4),
                    areas ? ", or tow_area" : ""));
      }
      parts.add(part);
    }
    sets.forEach(
        (name, own) ->
            faults.add(
                () ->
                    Problem.error(
                        "missing-value",
                        tows.records.placeOf(ofSets, own.get(0)),
                        "%s",
                        name.isEmpty()
                            ? names.name() + " is missing here; supply it, or filter the row out"
                            : records.name()
                                + " has no "
                                + names.name()
                                + " "
                                + name
                                + (key.isEmpty()
                                    ? ""
                                    : " for " + DistinctCombinations.describe(shared, key))
                                + "; add it there, or correct or filter out its sets")));
    return parts;
  }
}
