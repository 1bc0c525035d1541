package org.otolith.core.internal.assessment.fit;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/** The data of a fit. */
public record AssessmentData(Stock stock, List<AbundanceIndex> indices) {
  /**
   * Returns the data as they stood when this was the last year of catch. An index that runs a year
   * past the catch still does so after the cut.
   */
  public AssessmentData upTo(int lastYear) {
    List<AbundanceIndex> kept = new ArrayList<>();
    for (AbundanceIndex index : indices) {
      Span years = index.values().years();
      int last =
          Math.min(years.last(), lastYear + Math.max(0, years.last() - stock.years().last()));
      if (last >= years.first()) {
        kept.add(
            index.holding(
                AgeMatrix.of(
                    new Span(years.first(), last), index.values().ages(), index.values()::at)));
      }
    }
    return new AssessmentData(upTo(stock, lastYear), kept);
  }

  public static Stock upTo(Stock stock, int lastYear) {
    return stock.cutTo(new Span(stock.years().first(), lastYear));
  }

  public AssessmentData without(String indexName) {
    return new AssessmentData(
        stock, indices.stream().filter(index -> !index.name().equals(indexName)).toList());
  }

  public AssessmentData with(StockQuantity quantity, AgeMatrix.Cells values) {
    return new AssessmentData(
        stock.with(quantity, AgeMatrix.of(stock.years(), stock.ages(), values)), indices);
  }
}
