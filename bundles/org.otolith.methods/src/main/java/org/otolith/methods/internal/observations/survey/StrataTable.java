package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.methods.internal.observations.survey.SurveyCruise.CruiseStratum;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** A table of strata or of post-strata, with their sizes. */
final class StrataTable {
  static final ColumnSpec KEY = ColumnSpec.key("stratum");

  static final Declarations DECLARED = new Declarations();
  private static final Setting<ColumnName> UNITS =
      RecordTable.column(
          DECLARED,
          "units",
          "The strata's column of trawlable units: the standard tows that would cover each.");
  private static final Setting<ColumnName> AREA =
      RecordTable.column(DECLARED, "area", "Or their column of areas. Totals then need tow_area.");

  private final SurveySets tows;
  private final RecordTable records;
  private final Column names;
  private final Column ofSets;
  private final Column sizeColumn;
  private final double[] sizes;
  private final boolean areas;
  private final List<String> shared;
  private final List<Column> sharedOfSets;
  private final Map<List<String>, List<Integer>> rows;

  StrataTable(
      Settings step, RecordTable records, ColumnName column, SurveySets tows, Problems problems) {
    this.tows = tows;
    this.records = records;
    names = NameColumns.matching(records.column(column), tows.records.column(column));
    ofSets = NameColumns.matching(tows.records.column(column), records.column(column));
    if (step.isWritten(UNITS) && step.isWritten(AREA)) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(AREA),
          "strata are sized by units or by area; remove one");
    }
    boolean hasUnits = records.has(UNITS.name());
    boolean prefersAreas = records.has(AREA.name()) && (!hasUnits || tows.towArea.isPresent());
    areas = step.isWritten(AREA) || (!step.isWritten(UNITS) && prefersAreas);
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
    sizes = records.numbers(sizeColumn, Bounds.POSITIVE, problems);
    shared = tows.surveys.names().stream().filter(records::has).toList();
    List<Column> keys = NameColumns.matching(records.present(shared), tows.records.present(shared));
    sharedOfSets = NameColumns.matching(tows.records.present(shared), keys);
    List<Column> identity = Stream.concat(keys.stream(), Stream.of(names)).toList();
    if (new DistinctCombinations(records, identity, problems).keys().size() < records.size()) {
      records.requireDistinct(identity);
    }
    rows =
        IntStream.range(0, records.size())
            .boxed()
            .sorted(Comparator.comparing(names::cell, RecordGroups.ORDER))
            .collect(Collectors.groupingBy(row -> RowIndex.keyOf(keys, row)));
  }

  /** Returns whether the sizes are in trawlable units, as totals need. */
  boolean inUnits() {
    return !areas || tows.towArea.isPresent();
  }

  /** Returns the strata of one survey, with those of its sets that are used. */
  List<CruiseStratum> of(Group survey, IntPredicate used, RepeatedProblems faults) {
    Function<String, Cell> cellOf = name -> tows.cell(name, survey.firstRow());
    List<Cell> key = sharedOfSets.stream().map(column -> column.cell(survey.firstRow())).toList();
    double towArea = areas ? tows.towArea.map(area -> area.at(cellOf)).orElse(1.0) : 1;
    Map<String, List<Integer>> unplaced = survey.rowsBy(ofSets);
    List<CruiseStratum> strata = new ArrayList<>();
    for (int row : rows.getOrDefault(DistinctCombinations.keyOf(key), List.of())) {
      Cell name = names.cell(row).at(null);
      List<Integer> sets =
          unplaced.getOrDefault(name.key(), List.of()).stream().filter(used::test).toList();
      unplaced.remove(name.key());
      CruiseStratum stratum = new CruiseStratum(name, sizes[row] / towArea, sets);
      if (inUnits() && sets.size() > stratum.size()) {
        faults.add(() -> tooSmall(stratum, row));
      }
      strata.add(stratum);
    }
    unplaced.forEach((name, sets) -> faults.add(() -> unknown(name, key, sets.get(0))));
    return strata;
  }

  private Problem tooSmall(CruiseStratum stratum, int row) {
    return Problem.error(
        "out-of-range",
        records.placeOf(sizeColumn, row),
        "%s %s has %s in %s trawlable units; correct its size%s",
        names.name(),
        stratum.name().written(),
        Wording.count(stratum.sets().size(), "set"),
        NumberText.rounded(stratum.size(), 4),
        areas ? ", or tow_area" : "");
  }

  private Problem unknown(String name, List<Cell> key, int set) {
    String survey = key.isEmpty() ? "" : " for " + DistinctCombinations.describe(shared, key);
    String lacked = records.name() + " has no " + names.name() + " " + name + survey;
    String message =
        name.isEmpty()
            ? names.name() + " is missing here; supply it, or filter the row out"
            : lacked + "; add it there, or correct or filter out its sets";
    return Problem.error("missing-value", tows.records.placeOf(ofSets, set), "%s", message);
  }
}
