package org.otolith.methods.internal.shared.fit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.otolith.api.internal.declaration.BoundSettings;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Gives the core's cautions and failures their places. */
public final class CoreProblemLocator {
  private CoreProblemLocator() {}

  /** Runs the core, and turns a failure into an error at its catch cell, or else at the step. */
  public static <T> T located(Settings step, Supplier<T> work) {
    try {
      return work.get();
    } catch (AssessmentException e) {
      throw new ProblemException(
          e.code(), place(step, e.cell()), "%s", Objects.requireNonNull(e.getMessage()));
    }
  }

  /** The same at a place of the caller's choosing, and after these words. */
  public static <T> T at(Place place, String start, Supplier<T> work) {
    try {
      return work.get();
    } catch (AssessmentException e) {
      throw new ProblemException(e.code(), place, "%s%s", start, e.getMessage());
    }
  }

  public static void add(List<Caution> cautions, Result.Builder result) {
    cautions.forEach(
        caution ->
            result.warn(caution.code(), step -> place(step, caution.cell()), "%s", of(caution)));
  }

  public static Message of(Caution caution) {
    return Message.assembled(caution.message(), caution.arguments());
  }

  private static Place place(Settings step, Optional<YearAge> cell) {
    return cell.filter(
            any -> BoundSettings.of(step).signature().settings().contains(AssembledStock.SETTING))
        .map(at -> step.get(AssembledStock.SETTING).placeOf(StockQuantity.CATCH_NUMBERS, at))
        .orElse(step.place());
  }
}
