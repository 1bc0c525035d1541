package org.otolith.engine.internal.eval;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.plan.PlannedExpression;

/**
 * A formula of plain arithmetic, with its units resolved once, for methods that evaluate it
 * millions of times. It gives NaN wherever the evaluator would fail, and the evaluator then says
 * why.
 *
 * @param zero whether it is a 0 without a unit, which goes with any
 */
record CompiledFormula(Unit unit, boolean zero, ToDoubleFunction<double[]> number) {
  /** Compiles the parts of one formula. */
  record Compiler(
      List<String> names, List<Unit> units, Function<PlannedExpression, LocatedValue> evaluator) {
    /**
     * Compiles a formula, or returns empty if a parameter picks from a table or any other part is
     * not one number.
     */
    Optional<ToDoubleFunction<double[]>> compile(PlannedExpression body, Unit wanted) {
      try {
        return part(body)
            .filter(formula -> formula.unit.convertsTo(wanted))
            .map(formula -> formula.in(wanted));
      } catch (ProblemException e) {
        return Optional.empty();
      }
    }

    private static boolean varies(PlannedExpression expr) {
      return expr instanceof PlannedExpression.Parameter
          || expr.parts().stream().anyMatch(Compiler::varies);
    }

    private Optional<CompiledFormula> part(PlannedExpression expr) {
      if (!varies(expr)) {
        LocatedValue value = evaluator.apply(expr);
        Value.Quantity fixed = TableConversions.number(value);
        double number = fixed.number();
        boolean zero = UnitArithmetic.Operand.of(value.value(), fixed.unit()).bareZero();
        return Optional.of(new CompiledFormula(fixed.unit(), zero, arguments -> number));
      }
      if (expr instanceof PlannedExpression.Parameter parameter
          && names.contains(parameter.name())) {
        int place = names.indexOf(parameter.name());
        return Optional.of(
            new CompiledFormula(units.get(place), false, arguments -> arguments[place]));
      }
      if (!(expr instanceof PlannedExpression.Apply apply)) {
        return Optional.empty();
      }
      List<CompiledFormula> operands =
          apply.parts().stream().flatMap(operand -> part(operand).stream()).toList();
      return operands.size() < apply.parts().size() ? Optional.empty() : applied(apply, operands);
    }
  }

  private static Optional<CompiledFormula> applied(
      PlannedExpression.Apply apply, List<CompiledFormula> operands) {
    CompiledFormula first = operands.get(0);
    Operator operator = apply.operator();
    if (operator == Operator.NEGATE || operator == Operator.ABS) {
      return Optional.of(first.map(first.unit, BuiltInFunctions.ofOne(operator)));
    }
    if (operator == Operator.LAG || operator == Operator.MEAN) {
      return Optional.empty();
    }
    if (!operator.takes(2)) {
      return Optional.of(first)
          .filter(argument -> argument.unit.convertsTo(Unit.NONE))
          .map(argument -> argument.map(Unit.NONE, BuiltInFunctions.ofOne(operator)));
    }
    return operands.stream().reduce((left, right) -> left.join(operator, right, apply.place()));
  }

  private ToDoubleFunction<double[]> in(Unit wanted) {
    return unit.convert(1, wanted) == 1
        ? number
        : arguments -> unit.convert(number.applyAsDouble(arguments), wanted);
  }

  private CompiledFormula map(Unit taken, DoubleUnaryOperator function) {
    ToDoubleFunction<double[]> operand = in(taken);
    return new CompiledFormula(
        taken,
        false,
        arguments -> {
          double x = operand.applyAsDouble(arguments);
          return Double.isNaN(x) ? x : finite(function.applyAsDouble(x));
        });
  }

  private CompiledFormula join(Operator operator, CompiledFormula rightOperand, Place place) {
    UnitArithmetic rule =
        UnitArithmetic.of(
            operator,
            new UnitArithmetic.Operand(unit, zero),
            new UnitArithmetic.Operand(rightOperand.unit, rightOperand.zero),
            place);
    ToDoubleFunction<double[]> left = in(rule.left());
    ToDoubleFunction<double[]> right = rightOperand.in(rule.right());
    DoubleBinaryOperator function = BuiltInFunctions.ofTwo(operator);
    return new CompiledFormula(
        rule.result(),
        false,
        arguments -> {
          double a = left.applyAsDouble(arguments);
          double b = right.applyAsDouble(arguments);
          return Double.isNaN(a) || Double.isNaN(b)
              ? Double.NaN
              : finite(function.applyAsDouble(a, b));
        });
  }

  private static double finite(double number) {
    return Double.isFinite(number) ? number : Double.NaN;
  }
}
