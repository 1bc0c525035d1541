package org.otolith.engine.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The operators and mathematical functions, and how many operands each takes. */
public enum Operator {
  ADD("+", 2, 2),
  SUBTRACT("-", 2, 2),
  MULTIPLY("*", 2, 2),
  DIVIDE("/", 2, 2),
  POWER("^", 2, 2),
  NEGATE("-", 1, 1),
  EXP("exp", 1, 1),
  LN("ln", 1, 1),
  LOG10("log10", 1, 1),
  SQRT("sqrt", 1, 1),
  ABS("abs", 1, 1),
  NORMAL_CDF("normal_cdf", 1, 1),
  MIN("min", 1, Integer.MAX_VALUE),
  MAX("max", 1, Integer.MAX_VALUE),
  MEAN("mean", 1, Integer.MAX_VALUE),
  SUM("sum", 1, Integer.MAX_VALUE),
  LAG("lag", 1, 2);

  private final String symbol;
  private final int fewest;
  private final int most;

  Operator(String symbol, int fewest, int most) {
    this.symbol = symbol;
    this.fewest = fewest;
    this.most = most;
  }

  /** Returns the first operator with this symbol, so "-" gives subtraction and not negation. */
  public static Optional<Operator> of(String symbol) {
    return Arrays.stream(values()).filter(operator -> operator.symbol.equals(symbol)).findFirst();
  }

  public static List<String> functionNames() {
    return Arrays.stream(values())
        .map(Operator::symbol)
        .filter(symbol -> symbol.length() > 1)
        .toList();
  }

  public String symbol() {
    return symbol;
  }

  public boolean takes(int operands) {
    return fewest <= operands && operands <= most;
  }
}
