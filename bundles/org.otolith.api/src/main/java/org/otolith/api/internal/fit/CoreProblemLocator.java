package org.otolith.api.internal.fit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.declaration.BoundSettings;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/** Gives the core's cautions and failures their places in the user's files. */
public final class CoreProblemLocator {
  private CoreProblemLocator() {}

  /**
   * Runs the core, and turns a failure into an error at its catch cell, or else at the step. The
   * engine does this around every method, so a method needs it only for a block.
   */
  public static <T> T located(Settings step, Supplier<T> work) {
    try {
      return work.get();
    } catch (AssessmentException e) {
      throw new ProblemException(
          e.code(), place(step, e.cell()), "%s", Objects.requireNonNull(e.getMessage()));
    }
  }

  /** Runs the core, and turns a failure into an error at a given place, after some first words. */
  public static <T> T at(Place place, String start, Supplier<T> work) {
    try {
      return work.get();
    } catch (AssessmentException e) {
      throw new ProblemException(e.code(), place, "%s%s", start, e.getMessage());
    }
  }

  /** Adds each caution to a result as a warning. */
  public static void add(List<Caution> cautions, Result.Builder result) {
    cautions.forEach(
        caution ->
            result.warn(caution.code(), step -> place(step, caution.cell()), "%s", of(caution)));
  }

  public static Message of(Caution caution) {
    return Message.assembled(caution.message(), caution.arguments());
  }

  /** Returns the place of a cell in the catch of a step's stock, or else that of the step. */
  public static Place place(Settings step, Optional<YearAge> cell) {
    boolean hasStock =
        BoundSettings.of(step).entries().stream()
            .anyMatch(
                entry ->
                    entry.name().equals(StockData.SETTING.name())
                        && ValueType.of(StockData.SETTING.type())
                            .accepts()
                            .test(entry.value().value()));
    return hasStock && cell.isPresent()
        ? step.get(StockData.SETTING).placeOf(StockQuantity.CATCH_NUMBERS, cell.get())
        : step.place();
  }
}
