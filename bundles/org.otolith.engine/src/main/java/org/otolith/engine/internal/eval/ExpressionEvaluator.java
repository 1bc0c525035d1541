package org.otolith.engine.internal.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.value.ListItem;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.plan.PlannedExpression;
import org.otolith.engine.internal.plan.WrittenSettings;

/** Evaluates the expressions of one definition or check. */
public final class ExpressionEvaluator {
  private final Function<String, Value> definitions;
  private final Map<String, Value> parameters;
  private final InputFiles files;
  private final Problems problems;

  /**
   * Creates an evaluator.
   *
   * @param definitions gives the value of each name, or throws {@link ValueUnavailableException}
   */
  public ExpressionEvaluator(
      Function<String, Value> definitions, InputFiles files, Problems problems) {
    this(definitions, Map.of(), files, problems);
  }

  private ExpressionEvaluator(
      Function<String, Value> definitions,
      Map<String, Value> parameters,
      InputFiles files,
      Problems problems) {
    this.definitions = definitions;
    this.parameters = parameters;
    this.files = files;
    this.problems = problems;
  }

  public LocatedValue evaluate(PlannedExpression expr) {
    return new LocatedValue(value(expr), expr.place());
  }

  /**
   * Returns the typed settings of a step. If they have faults, all are reported before it stops.
   */
  public Settings bind(Signature signature, WrittenSettings body) {
    return new SettingBinder(this, problems).bind(signature, Optional.empty(), body);
  }

  private Value value(PlannedExpression expr) {
    if (expr instanceof PlannedExpression.Constant constant) {
      return constant.value();
    } else if (expr instanceof PlannedExpression.Reference reference) {
      return definitions.apply(reference.name());
    } else if (expr instanceof PlannedExpression.Parameter parameter) {
      return Objects.requireNonNull(parameters.get(parameter.name()));
    } else if (expr instanceof PlannedExpression.Access access) {
      return MemberAccess.of(evaluate(access.target()), access.name());
    } else if (expr instanceof PlannedExpression.Filter filter) {
      return RowFilters.apply(evaluate(filter.target()), items(filter.conditions()));
    } else if (expr instanceof PlannedExpression.Items list) {
      Value.Items items = new Value.Items(items(list.items()));
      InputSizeLimit.LISTS.require(items.depth(), list.place());
      return items;
    } else if (expr instanceof PlannedExpression.Range range) {
      return range(range);
    } else if (expr instanceof PlannedExpression.Apply apply) {
      List<LocatedValue> operands = evaluateAll(apply.parts());
      Value result = BuiltInFunctions.apply(apply.operator(), operands, apply.place());
      if (apply.operator() == Operator.MULTIPLY) {
        for (int side = 0; side < 2; side++) {
          if (!isCurve(apply.parts().get(side))) {
            UnitArithmetic.warnOfProduct(operands.get(side), operands.get(1 - side), problems);
          }
        }
      }
      return result;
    } else if (expr instanceof PlannedExpression.Call call) {
      Settings arguments = bind(call.signature(), call.arguments());
      return FileReaderCalls.SIGNATURES.contains(call.signature())
          ? FileReaderCalls.read(arguments, files, problems)
          : new Value.Form(arguments);
    } else if (expr instanceof PlannedExpression.Lambda lambda) {
      return lambda(lambda);
    }
    throw new ProblemException(List.of(((PlannedExpression.Faulty) expr).problem()));
  }

  /**
   * Returns whether a factor is an exponential or a power, such as a growth curve, which scales a
   * weight and is no count of fish.
   */
  private static boolean isCurve(PlannedExpression factor) {
    return factor instanceof PlannedExpression.Apply apply
        && (apply.operator() == Operator.EXP || apply.operator() == Operator.POWER);
  }

  /** Evaluates all the expressions, so that a fault in one does not hide a fault in the next. */
  private List<LocatedValue> evaluateAll(List<PlannedExpression> exprs) {
    DeferredFailures attempts = new DeferredFailures(problems);
    List<LocatedValue> values = new ArrayList<>();
    exprs.forEach(expr -> attempts.run(() -> values.add(evaluate(expr))));
    attempts.finish();
    return values;
  }

  private List<ListItem> items(List<PlannedExpression.Argument> arguments) {
    List<LocatedValue> values =
        evaluateAll(arguments.stream().map(PlannedExpression.Argument::value).toList());
    return IntStream.range(0, values.size())
        .mapToObj(i -> new ListItem(arguments.get(i).key(), values.get(i)))
        .toList();
  }

  private Value range(PlannedExpression.Range range) {
    List<Integer> ends =
        evaluateAll(range.parts()).stream()
            .map(end -> ValueType.of(SettingTypes.whole(Bounds.ANY)).read(end, ".."))
            .toList();
    if (ends.get(1) < ends.get(0)) {
      throw new ProblemException(
          "inconsistent-values",
          range.place(),
          "this range runs backwards; write %s..%s",
          ends.get(1),
          ends.get(0));
    }
    return new Value.Range(new Span(ends.get(0), ends.get(1)));
  }

  private Value lambda(PlannedExpression.Lambda lambda) {
    List<Value> captured = new ArrayList<>(new TreeMap<>(parameters).values());
    lambda.references().forEach(reference -> captured.add(definitions.apply(reference.name())));
    ValueDigest digest = new ValueDigest().add(lambda.text());
    captured.forEach(digest::add);
    Function<List<Value>, Value> body =
        arguments -> {
          Map<String, Value> inner = new HashMap<>(parameters);
          for (int i = 0; i < arguments.size(); i++) {
            inner.put(lambda.parameters().get(i).text(), arguments.get(i));
          }
          return new ExpressionEvaluator(definitions, inner, files, new Problems())
              .value(lambda.body());
        };
    return new Value.Lambda(
        lambda.parameters(),
        body,
        captured.stream().noneMatch(TableConversions::isPending),
        digest.hash(),
        (units, wanted) ->
            new CompiledFormula.Compiler(
                    lambda.parameters().stream().map(ListKey::text).toList(),
                    units,
                    new ExpressionEvaluator(definitions, parameters, files, new Problems())
                        ::evaluate)
                .compile(lambda.body(), wanted));
  }
}
