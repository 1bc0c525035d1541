package org.otolith.methods.internal.strategy;

import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.strategy.AgedAssessor;
import org.otolith.core.internal.strategy.Assessor;
import org.otolith.core.internal.strategy.Knowledge;
import org.otolith.core.internal.strategy.SurplusAssessor;
import org.otolith.core.internal.surplus.SurplusFit;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Fit;
import org.otolith.methods.internal.surplus.ProductionFit;

/**
 * How managers come to know the stock.
 *
 * @param surveys those that a closed loop simulates
 */
record Assessing(Knowledge knowledge, double persistence, Optional<Rows> surveys) {
  private static final Type<Double> SIGMA = Types.number(Bounds.between(0, 3));
  private static final Setting<Double> ERROR =
      Setting.withDefault(
          "error", SIGMA, Value.of(0), "The standard deviation of ln (estimate / truth).");
  private static final Setting<Double> PERSISTENCE =
      Setting.withDefault(
          "autocorrelation",
          Types.number(Bounds.between(-0.99, 0.99)),
          Value.of(0),
          "Between the errors of successive years.");
  private static final Setting<Integer> LAG =
      Setting.withDefault(
          "lag",
          Types.whole(Bounds.between(0, 10)),
          Value.of(0),
          "The years between the 1 January that is estimated and the year that is fished.");
  private static final Setting<Boolean> REFIT =
      Setting.withDefault(
          "refit",
          Types.FLAG,
          new Value.Flag(false),
          "Whether to close the loop: simulate the data, and make the fit again each year.");
  private static final Setting<Optional<Double>> SURVEY_ERROR =
      Setting.optional(
              "survey_error",
              SIGMA,
              "With refit: the standard deviation of the logarithm of each index.")
          .whenUnset("its scatter about the fit");
  private static final Setting<Double> CATCH_ERROR =
      Setting.withDefault(
          "catch_error", SIGMA, Value.of(0), "With refit: that of each catch that is reported.");
  static final BlockRule BLOCK =
      new BlockRule(
          Signature.of(
              "assessment",
              "What the rules know of the stock. Without it they know the truth.",
              ERROR,
              PERSISTENCE,
              LAG,
              REFIT,
              SURVEY_ERROR,
              CATCH_ERROR),
          false,
          false);
  static final TableSpec SURVEYS =
      TableSpec.of(
          "surveys",
          "The simulated surveys",
          "The catchability of each index in a closed loop, and the standard deviation of its"
              + " logarithm. Without ages the age is left out.",
          ColumnSpec.key("fleet"),
          ColumnSpec.AGE,
          ColumnSpec.value("q"),
          ColumnSpec.value("sd"));

  static Assessing read(Settings step, Operating stock, Problems problems) {
    if (step.blocks(BLOCK).isEmpty()) {
      return new Assessing(Knowledge.PERFECT, 0, Optional.empty());
    }
    Settings block = step.blocks(BLOCK).get(0);
    if (!block.get(REFIT)) {
      Operating.refuse(
          block, List.of(SURVEY_ERROR, CATCH_ERROR), "there is no refit = true", problems);
      if (block.get(ERROR) == 0 && block.get(PERSISTENCE) != 0) {
        problems.warn(
            "no-effect",
            block.place(PERSISTENCE),
            "without an error, autocorrelation has no effect; add error = ..., or remove it");
      }
      return new Assessing(
          new Knowledge(block.get(ERROR), block.get(LAG), Optional.empty()),
          block.get(PERSISTENCE),
          Optional.empty());
    }
    Operating.refuse(block, List.of(ERROR, PERSISTENCE), "a refit makes its own errors", problems);
    Fit fit =
        step.get(Operating.OF)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        block.place(REFIT),
                        "there is no fit to make again; name one with of = ..."));
    Rows rows = SURVEYS.rows();
    Assessor assessor =
        fit instanceof ProductionFit production
            ? withoutAges(production.model(), block, rows)
            : byAge((AgeStructuredFit) fit, (AgedStock) stock, block, rows);
    if (rows.build().table().rowCount() == 0) {
      throw new ProblemException(
          "missing-quantity",
          block.place(REFIT),
          "the fit has no index that reaches its last year, so there is no survey to go on with;"
              + " name a fit that has, or use error = ... instead");
    }
    return new Assessing(
        new Knowledge(0, block.get(LAG), Optional.of(assessor)), 0, Optional.of(rows));
  }

  private static Assessor withoutAges(SurplusFit fit, Settings block, Rows rows) {
    SurplusAssessor assessor =
        SurplusAssessor.of(fit, block.get(SURVEY_ERROR), block.get(CATCH_ERROR));
    rows.drop(Column.AGE);
    assessor
        .series()
        .forEach(
            one -> rows.add(Cell.of(one.name()), Cell.EMPTY, Cell.of(one.q()), Cell.of(one.sd())));
    return assessor;
  }

  private static Assessor byAge(AgeStructuredFit fit, AgedStock stock, Settings block, Rows rows) {
    Observations data = fit.assessment().data();
    if (!stock.ages().equals(data.stock().ages())
        || stock.hasPlusGroup() != data.stock().hasPlusGroup()) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(REFIT),
          "a refit needs the fit's own ages and plus group; remove ages and plus_group");
    }
    AgedAssessor assessor =
        AgedAssessor.of(fit.assessment(), block.get(SURVEY_ERROR), block.get(CATCH_ERROR));
    assessor
        .series()
        .forEach(
            one ->
                rows.add(
                    Cell.of(data.indices().get(one.index()).name()),
                    Cell.of(one.age()),
                    Cell.of(one.q()),
                    Cell.of(one.sd())));
    return assessor;
  }

  int samples() {
    return knowledge.assessor().map(Assessor::samples).orElse(0);
  }

  /** A closed loop is taken to be random even with exact data. */
  boolean isRandom() {
    return knowledge.error() > 0 || knowledge.assessor().isPresent();
  }
}
