package org.otolith.methods.internal.shared.recruitment;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.referencepoints.recruitment.EquilibriumRecruitment;
import org.otolith.core.internal.referencepoints.recruitment.KernelRecruitment;
import org.otolith.core.internal.referencepoints.recruitment.PiecewiseLinearStockRecruit;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitCurve;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitShape;
import org.otolith.core.internal.referencepoints.recruitment.YearClass;

/**
 * Recruitment against SSB, as other steps take it.
 *
 * @param description such as "a Ricker curve"
 * @param lag the age of its recruits, where that is known
 * @param data what it was fitted to, if anything
 */
public record StockRecruitProduct(
    EquilibriumRecruitment model, String description, OptionalInt lag, List<YearClass> data)
    implements Product {
  private static final double LEAST_REACH = 1.25;
  private static final double MOST_REACH = 2;

  public static final ProductKind<StockRecruitProduct> KIND =
      new ProductKind<>("a stock_recruit step", StockRecruitProduct.class);

  /** Returns a relation whose parameters a spec gives. */
  static StockRecruitProduct given(EquilibriumRecruitment model, String description) {
    return new StockRecruitProduct(model, description, OptionalInt.empty(), List.of());
  }

  /** Returns this relation, described as that of the step with this name. */
  StockRecruitProduct ofStep(String name) {
    return new StockRecruitProduct(model, description + " of " + name, lag, data);
  }

  public boolean needsSsb() {
    return !(model instanceof StockRecruitCurve curve
        && curve.shape() == StockRecruitShape.CONSTANT);
  }

  /** Returns whether the recruits vary about what is expected. */
  public boolean isRandom() {
    if (model instanceof StockRecruitCurve curve) {
      return curve.sigma() > 0;
    }
    return !(model instanceof PiecewiseLinearStockRecruit table) || table.sigma() > 0;
  }

  /** Fails unless its recruits can be of this age. */
  public void requireAge(double age, Place namedAt) {
    if (lag.isPresent() && lag.getAsInt() != age) {
      throw new ProblemException(
          "not-aligned",
          namedAt,
          "these are recruits of age %s, but the first age here is %s; make the two the same",
          lag.getAsInt(),
          NumberText.rounded(age, 4));
    }
  }

  /**
   * Returns any reason not to trust the relation at an SSB. A relation is trusted beyond the SSB
   * seen by as large a factor as that SSB itself spans, within limits.
   */
  public Optional<String> extrapolationWarning(double ssb) {
    if (data.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics seen = data.stream().mapToDouble(YearClass::ssb).summaryStatistics();
    if (model instanceof KernelRecruitment && ssb < seen.getMin()) {
      return Optional.of(
          "an SSB of "
              + NumberText.rounded(ssb, 3)
              + " t is below the "
              + NumberText.rounded(seen.getMin(), 3)
              + " t that the kernel has seen, and its recruitment does not fall with the stock"
              + " there; use a curve");
    }
    double reach = Math.max(LEAST_REACH, Math.min(MOST_REACH, seen.getMax() / seen.getMin()));
    if (!(ssb < seen.getMin() / reach || (needsSsb() && ssb > seen.getMax() * reach))) {
      return Optional.empty();
    }
    return Optional.of(
        "an SSB of "
            + NumberText.rounded(ssb, 3)
            + " t is well outside the "
            + NumberText.rounded(seen.getMin(), 3)
            + " to "
            + NumberText.rounded(seen.getMax(), 3)
            + " t that "
            + description
            + " was fitted to, so no data support its recruitment there; see whether another curve"
            + " gives the same result");
  }

  /** Returns the name of a curve as it stands within a sentence. */
  public static String name(StockRecruitShape shape) {
    return shape == StockRecruitShape.CONSTANT
        ? "constant"
        : (shape == StockRecruitShape.SEGMENTED ? "segmented" : title(shape)) + " curve";
  }

  public static String title(StockRecruitShape shape) {
    return switch (shape) {
      case RICKER -> "Ricker";
      case BEVERTON_HOLT -> "Beverton-Holt";
      case SHEPHERD -> "Shepherd";
      case SEGMENTED -> "Segmented";
      case CONSTANT -> "Constant";
    };
  }
}
