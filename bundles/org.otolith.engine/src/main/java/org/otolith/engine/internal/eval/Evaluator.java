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
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Limit;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.plan.Body;
import org.otolith.engine.internal.plan.Expr;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.value.Digest;
import org.otolith.engine.internal.value.Item;
import org.otolith.engine.internal.value.Key;
import org.otolith.engine.internal.value.Located;
import org.otolith.engine.internal.value.Tables;
import org.otolith.engine.internal.value.Unavailable;
import org.otolith.engine.internal.value.Value;

/** Evaluates the expressions of one definition or check. */
public final class Evaluator {
  private final Function<String, Value> definitions;
  private final Map<String, Value> parameters;
  private final InputFiles files;
  private final Problems problems;

  /**
   * Sets the scene.
   *
   * @param definitions the value of each name, or {@link Unavailable}
   */
  public Evaluator(Function<String, Value> definitions, InputFiles files, Problems problems) {
    this(definitions, Map.of(), files, problems);
  }

  private Evaluator(
      Function<String, Value> definitions,
      Map<String, Value> parameters,
      InputFiles files,
      Problems problems) {
    this.definitions = definitions;
    this.parameters = parameters;
    this.files = files;
    this.problems = problems;
  }

  public Located evaluate(Expr expr) {
    return new Located(value(expr), expr.place());
  }

  /** The typed settings of a step. All its faults are reported before it stops. */
  public Settings bind(Signature signature, Body body) {
    return new Binding(this, problems).bind(signature, Optional.empty(), body);
  }

  private Value value(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value();
    } else if (expr instanceof Expr.Reference reference) {
      return definitions.apply(reference.name());
    } else if (expr instanceof Expr.Parameter parameter) {
      return Objects.requireNonNull(parameters.get(parameter.name()));
    } else if (expr instanceof Expr.Access access) {
      return Members.of(evaluate(access.target()), access.name());
    } else if (expr instanceof Expr.Filter filter) {
      return Filters.apply(evaluate(filter.target()), items(filter.conditions()));
    } else if (expr instanceof Expr.Items list) {
      Value.Items items = new Value.Items(items(list.items()));
      Limit.LISTS.require(items.depth(), list.place());
      return items;
    } else if (expr instanceof Expr.Range range) {
      return range(range);
    } else if (expr instanceof Expr.Apply apply) {
      List<Located> operands = all(apply.parts());
      Value result = Functions.apply(apply.operator(), operands, apply.place());
      if (apply.operator() == Operator.MULTIPLY) {
        for (int side = 0; side < 2; side++) {
          if (!isCurve(apply.parts().get(side))) {
            UnitRule.doubtProduct(operands.get(side), operands.get(1 - side), problems);
          }
        }
      }
      return result;
    } else if (expr instanceof Expr.Call call) {
      Settings arguments = bind(call.signature(), call.arguments());
      return Readers.SIGNATURES.contains(call.signature())
          ? Readers.read(arguments, files, problems)
          : new Value.Form(arguments);
    } else if (expr instanceof Expr.Lambda lambda) {
      return lambda(lambda);
    }
    throw new ProblemException(List.of(((Expr.Faulty) expr).problem()));
  }

  /** A growth curve or a power of length scales a weight, and is no count of fish. */
  private static boolean isCurve(Expr factor) {
    return factor instanceof Expr.Apply apply
        && (apply.operator() == Operator.EXP || apply.operator() == Operator.POWER);
  }

  /** Evaluates all of them, so that a fault in one does not hide a fault in the next. */
  private List<Located> all(List<Expr> exprs) {
    Attempts attempts = new Attempts(problems);
    List<Located> values = new ArrayList<>();
    exprs.forEach(expr -> attempts.run(() -> values.add(evaluate(expr))));
    attempts.finish();
    return values;
  }

  private List<Item> items(List<Expr.Argument> arguments) {
    List<Located> values = all(arguments.stream().map(Expr.Argument::value).toList());
    return IntStream.range(0, values.size())
        .mapToObj(i -> new Item(arguments.get(i).key(), values.get(i)))
        .toList();
  }

  private Value range(Expr.Range range) {
    List<Integer> ends =
        all(range.parts()).stream().map(end -> Types.whole(Bounds.ANY).read(end, "..")).toList();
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

  private Value lambda(Expr.Lambda lambda) {
    List<Value> captured = new ArrayList<>(new TreeMap<>(parameters).values());
    lambda.references().forEach(reference -> captured.add(definitions.apply(reference.name())));
    Digest digest = new Digest().add(lambda.text());
    captured.forEach(digest::add);
    Function<List<Value>, Value> body =
        arguments -> {
          Map<String, Value> inner = new HashMap<>(parameters);
          for (int i = 0; i < arguments.size(); i++) {
            inner.put(lambda.parameters().get(i).text(), arguments.get(i));
          }
          return new Evaluator(definitions, inner, files, new Problems()).value(lambda.body());
        };
    return new Value.Lambda(
        lambda.parameters(),
        body,
        captured.stream().noneMatch(Tables::isPending),
        digest.hash(),
        (units, wanted) ->
            new Shortcut.Compiler(
                    lambda.parameters().stream().map(Key::text).toList(),
                    units,
                    new Evaluator(definitions, parameters, files, new Problems())::evaluate)
                .compile(lambda.body(), wanted));
  }
}
