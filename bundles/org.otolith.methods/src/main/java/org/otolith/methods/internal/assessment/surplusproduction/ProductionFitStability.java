package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.CatchAndIndexSeries;
import org.otolith.core.internal.assessment.surplusproduction.ProductionSensitivityRun;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** Shows how far a production fit moves with parts of its data, or with errors in them. */
record ProductionFitStability(SurplusProductionEstimate model, Progress progress) {
  static final Declarations DECLARED = new Declarations();
  static final Setting<Boolean> SPLIT =
      DECLARED.flag(
          "split",
          false,
          "Whether to fit each half of the years too, and all with the last catch or the last"
              + " effort cut by 20%.");
  private static final Setting<Double> CATCH_CV = cv("catch_cv", "catch");
  private static final Setting<Double> EFFORT_CV = cv("effort_cv", "effort");
  private static final Setting<Double> INDEX_CV = cv("index_cv", "index");
  private static final Setting<Integer> REPLICATES =
      Setting.number(
          "replicates", SettingTypes.whole(Bounds.between(2, 10_000)), 100, "How many fits.");
  static final BlockSpec BLOCK =
      DECLARED.block(
          "monte_carlo",
          "Fits again with each input times 1 + cv e, where e is normal. A factor of 0 or less"
              + " is drawn again.",
          CATCH_CV,
          EFFORT_CV,
          INDEX_CV,
          REPLICATES,
          ReplicateSettings.SEED);
  private static final TableSpec PARTS =
      DECLARED.table(
          "split",
          "Fits to parts of the data",
          "Where the first biomass is a set share of K, the later half starts from the whole fit's"
              + " share.",
          ColumnSpec.key("run"),
          ColumnSpec.value("msy", Unit.T),
          ColumnSpec.value("effort_msy"),
          ColumnSpec.value("r"),
          ColumnSpec.value("k", Unit.T),
          ColumnSpec.value("correlation"),
          ColumnSpec.value("failure"));
  private static final TableSpec SPREAD =
      DECLARED.table(
          "monte_carlo",
          "Fits with errors in the inputs",
          "In tonnes, over the replicates that have a valid curve.",
          ColumnSpec.key("quantity"),
          ProductionTables.mixed("mean"),
          ProductionTables.mixed("sd"),
          ProductionTables.mixed("min"),
          ProductionTables.mixed("max"));

  /** The estimates that are compared, in the order of their columns. */
  private enum Quantity {
    MSY,
    EFFORT_MSY,
    R,
    K,
    CORRELATION;

    double of(SurplusProductionEstimate fit) {
      return switch (this) {
        case MSY -> fit.curve().msy();
        case EFFORT_MSY -> fit.effortMsy().value();
        case R -> fit.curve().r();
        case K -> fit.curve().k();
        case CORRELATION -> fit.correlation();
      };
    }
  }

  private static Setting<Double> cv(String name, String input) {
    return Setting.number(
        name,
        SettingTypes.PROPORTION,
        0,
        "The coefficient of variation of each year's "
            + input
            + ". What is derived from it follows.");
  }

  static void check(Settings block, CatchAndIndexSeries history, Problems problems) {
    if (block.get(CATCH_CV) + block.get(EFFORT_CV) + block.get(INDEX_CV) == 0) {
      problems.error(
          "missing-setting", block.place(), "nothing varies; give catch_cv, effort_cv or index_cv");
    }
    if (block.get(EFFORT_CV) > 0 && history.efforts().isEmpty()) {
      problems.error(
          "missing-setting",
          block.place(EFFORT_CV),
          "no effort is given; vary the index with index_cv instead");
    }
    if (block.get(INDEX_CV) > 0 && history.indices().isEmpty()) {
      problems.error(
          "missing-setting",
          block.place(INDEX_CV),
          "no index is given; vary the effort with effort_cv instead");
    }
  }

  private BootstrapReplicate<SurplusProductionEstimate> run(
      int number, ProductionSensitivityRun refit) {
    return BootstrapReplicate.of(
        number, () -> refit.fit(progress::poll), fit -> fit.minimum().fault());
  }

  void split(Result.Builder result) {
    List<ProductionSensitivityRun> parts = ProductionSensitivityRun.parts(model);
    List<BootstrapReplicate<SurplusProductionEstimate>> runs =
        progress.each("part", parts.size(), i -> run(i, parts.get(i)));
    TableRows rows = PARTS.rows().add(row("all", Optional.of(model), ""));
    for (int i = 0; i < parts.size(); i++) {
      rows.add(row(parts.get(i).name(), runs.get(i).result(), runs.get(i).failure()));
    }
    result.table(rows);
  }

  private static Cell[] row(String name, Optional<SurplusProductionEstimate> fit, String failure) {
    List<Cell> cells = new ArrayList<>(List.of(Cell.of(name)));
    for (Quantity quantity : Quantity.values()) {
      cells.add(Cell.of(fit.map(quantity::of).orElse(Double.NaN)));
    }
    cells.add(Cell.of(failure));
    return cells.toArray(Cell[]::new);
  }

  void monteCarlo(Settings block, Settings step, Result.Builder result) {
    List<BootstrapReplicate<SurplusProductionEstimate>> replicates =
        progress.each("replicate", block.get(REPLICATES), i -> run(i + 1, draw(block, i + 1)));
    List<SurplusProductionEstimate> valid = FailedReplicates.count(replicates, step, result);
    TableRows rows = SPREAD.rows();
    for (Quantity quantity : Quantity.values()) {
      double[] values = valid.stream().mapToDouble(quantity::of).toArray();
      ReplicateSummary spread = ReplicateSummary.of(values);
      rows.add(
          Wording.word(quantity),
          spread.mean(),
          spread.sd(),
          StatUtils.min(values),
          StatUtils.max(values));
    }
    result.table(rows);
  }

  private ProductionSensitivityRun draw(Settings block, int replicate) {
    RandomGenerator random = RandomStreams.of(block.get(ReplicateSettings.SEED), replicate);
    return ProductionSensitivityRun.withErrors(
        model, block.get(CATCH_CV), block.get(EFFORT_CV), block.get(INDEX_CV), random);
  }
}
