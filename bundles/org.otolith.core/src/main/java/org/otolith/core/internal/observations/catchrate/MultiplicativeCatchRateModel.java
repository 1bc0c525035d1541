package org.otolith.core.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.internal.statistics.SweepLeastSquares;
import org.otolith.core.stock.AssessmentException;

/** Gavaris's eq. 10: the log catch rate is a year effect plus one effect for each factor. */
public final class MultiplicativeCatchRateModel {
  private static final int MOST_NAMED = 8;

  /**
   * The degrees of freedom and the sum of squares that a factor explains beyond all the other
   * factors.
   */
  public record Contribution(int freedom, double squares) {}

  private final LogbookRecords logbook;
  private final IntToDoubleFunction weight;
  private final Runnable poll;

  /**
   * The design column of each category, by factor. Every year has one, and the standard category of
   * each other factor has -1.
   */
  private final int[][] columns;

  private final List<String> names = new ArrayList<>();
  private final double centre;
  private final double[][] products;
  private final SweepLeastSquares fit;
  private final double squares;

  /**
   * Fits catches above 0. Fails unless the data tell each year's index.
   *
   * @param standard a category of each factor after the year
   * @param weights above 0; they are scaled to a mean of 1
   */
  public MultiplicativeCatchRateModel(
      LogbookRecords logbook, List<Integer> standard, IntToDoubleFunction weights, Runnable poll) {
    this.logbook = logbook;
    this.poll = poll;
    double mean = IntStream.range(0, logbook.size()).mapToDouble(weights).average().orElseThrow();
    weight = record -> weights.applyAsDouble(record) / mean;
    columns = new int[logbook.factors().size()][];
    for (int k = 0; k < columns.length; k++) {
      CatchRateFactor factor = logbook.factors().get(k);
      columns[k] = new int[factor.size()];
      for (int category = 0; category < factor.size(); category++) {
        boolean hasColumn = k == 0 || category != standard.get(k - 1);
        columns[k][category] = hasColumn ? names.size() : -1;
        if (hasColumn) {
          names.add(factor.describe(category));
        }
      }
    }
    centre =
        IntStream.range(0, logbook.size())
            .mapToDouble(record -> weight.applyAsDouble(record) * log(record))
            .average()
            .orElseThrow();
    products = products();
    fit = new SweepLeastSquares(products, column -> true, poll);
    requireLinked();
    squares =
        IntStream.range(0, logbook.size())
            .mapToDouble(record -> weight.applyAsDouble(record) * Math.pow(residual(record), 2))
            .sum();
    if (freedom() < 1) {
      throw new AssessmentException(
          "too-few-data",
          "there are as many coefficients as records, so nothing tells the variance; add records,"
              + " or drop a factor");
    }
  }

  private double log(int record) {
    return Math.log(logbook.caught(record) / logbook.effort(record));
  }

  private int column(int factor, int record) {
    return columns[factor][logbook.factors().get(factor).of(record)];
  }

  private double[][] products() {
    int last = names.size();
    double[][] sums = new double[last + 1][last + 1];
    int[] recordColumns = new int[columns.length];
    for (int record = 0; record < logbook.size(); record++) {
      double w = weight.applyAsDouble(record);
      double y = log(record) - centre;
      for (int k = 0; k < recordColumns.length; k++) {
        recordColumns[k] = column(k, record);
      }
      for (int i : recordColumns) {
        if (i >= 0) {
          for (int j : recordColumns) {
            if (j >= 0) {
              sums[i][j] += w;
            }
          }
          sums[i][last] += w * y;
          sums[last][i] += w * y;
        }
      }
      sums[last][last] += w * y * y;
    }
    return sums;
  }

  private IntStream dependentColumns() {
    return IntStream.range(0, names.size()).filter(column -> !fit.has(column));
  }

  private String tiedTo(int repeated) {
    List<String> tied =
        IntStream.range(0, names.size())
            .filter(column -> fit.inRepeat(repeated, column) != 0)
            .mapToObj(names::get)
            .toList();
    return String.join(", ", tied.subList(0, Math.min(MOST_NAMED, tied.size())))
        + (tied.size() > MOST_NAMED
            ? " and " + (tied.size() - MOST_NAMED) + " more, among them " + names.get(repeated)
            : "");
  }

  private void requireLinked() {
    dependentColumns()
        .filter(
            column ->
                IntStream.range(0, logbook.years().size())
                    .anyMatch(year -> fit.inRepeat(column, year) != 0))
        .findFirst()
        .ifPresent(
            column -> {
              throw new AssessmentException(
                  "not-aligned",
                  "no record links these to the standard, so their years cannot be told from their"
                      + " fishing power: "
                      + tiedTo(column)
                      + "; merge or filter out a category, drop a factor, or choose a standard"
                      + " whose categories occur together");
            });
  }

  /**
   * Describes each set of categories whose effects cannot be told apart, although the year effects
   * can.
   */
  public List<String> confounded() {
    return dependentColumns().mapToObj(this::tiedTo).toList();
  }

  public int freedom() {
    return logbook.size() - fit.rank();
  }

  public double squares() {
    return squares;
  }

  public double variance() {
    return squares / freedom();
  }

  /** Returns the total sum of squares about the mean. */
  public double totalSquares() {
    return products[names.size()][names.size()];
  }

  public int rank() {
    return fit.rank();
  }

  /** Returns the log of a record's fishing power relative to the standard. */
  public double logPower(int record) {
    double sum = 0;
    for (int k = 1; k < columns.length; k++) {
      sum += column(k, record) < 0 ? 0 : fit.coefficient(column(k, record));
    }
    return sum;
  }

  public double fitted(int record) {
    return centre + fit.coefficient(column(0, record)) + logPower(record);
  }

  public double residual(int record) {
    return log(record) - fitted(record);
  }

  /**
   * Returns the standard's log catch rate for a year, or the log fishing power for any other
   * category. It is NaN where the effect is confounded.
   */
  public CatchRate effect(int factor, int category) {
    int column = columns[factor][category];
    if (column < 0) {
      return new CatchRate(0, 0);
    }
    return dependentColumns().anyMatch(dependent -> fit.inRepeat(dependent, column) != 0)
        ? CatchRate.NONE
        : new CatchRate(
            fit.coefficient(column) + (factor == 0 ? centre : 0), variance() * fit.inverse(column));
  }

  public CatchRate index(int year, LogRetransformation way) {
    CatchRate log = effect(0, year);
    return way.apply(log.value(), log.variance(), variance(), freedom());
  }

  public Contribution contribution(int factor) {
    Set<Integer> factorColumns = Arrays.stream(columns[factor]).boxed().collect(Collectors.toSet());
    SweepLeastSquares without =
        factor == 0
            ? new SweepLeastSquares(withOneYear(), column -> true, poll)
            : new SweepLeastSquares(products, column -> !factorColumns.contains(column), poll);
    return new Contribution(
        fit.rank() - without.rank(), Math.max(0, without.squares() - fit.squares()));
  }

  /**
   * Returns the cross products with all year columns merged into one, so that a model without years
   * keeps its constant.
   */
  private double[][] withOneYear() {
    int gone = logbook.years().size() - 1;
    double[][] sums = new double[products.length - gone][products.length - gone];
    for (int i = 0; i < products.length; i++) {
      for (int j = 0; j < products.length; j++) {
        sums[Math.max(0, i - gone)][Math.max(0, j - gone)] += products[i][j];
      }
    }
    return sums;
  }
}
