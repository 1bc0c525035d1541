package org.otolith.language.internal.lowering;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.Message;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Wording;
import org.otolith.engine.internal.eval.Readers;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.plan.Body;
import org.otolith.engine.internal.plan.Expr;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.value.Key;
import org.otolith.language.internal.assess.Argument;
import org.otolith.language.internal.assess.AssessPackage;
import org.otolith.language.internal.assess.Call;

/** Lowers a call: one that its setting declares, a reader of files, or a mathematical function. */
record Calls(Expressions expressions) {
  Expr lower(Call call, Type<?> wanted) {
    String name = call.getName();
    Place place = expressions.source().place(call);
    List<Signature> declared =
        Stream.concat(wanted.calls().stream(), Readers.SIGNATURES.stream()).toList();
    for (Signature signature : declared) {
      if (signature.name().equals(name)) {
        // A formula is cached by its text and references, which would not show a file's change.
        return expressions.parameters().isPresent()
            ? new Expr.Faulty(
                Problem.error(
                    "wrong-type",
                    place,
                    "a formula cannot read a file; read it in a data statement, and use that name"))
            : new Expr.Call(signature, arguments(call, signature), place);
      }
    }
    List<String> known =
        Stream.concat(declared.stream().map(Signature::name), Operator.functionNames().stream())
            .toList();
    return Operator.of(name)
        .map(operator -> function(call, operator, place))
        .orElseGet(
            () ->
                new Expr.Faulty(
                    Problem.error(
                        "unknown-name",
                        nameOf(call),
                        "unknown function '%s'; %s",
                        name,
                        remedy(name, known))));
  }

  private static Message remedy(String name, List<String> known) {
    return switch (name) {
      case "xls", "excel", "read_excel" -> Message.of("a workbook is read with xlsx(...)");
      case "c" -> Message.of("a list is written [a, b]");
      case "log" -> Message.of("use ln or log10");
      default -> Wording.suggest(name, known);
    };
  }

  private Expr function(Call call, Operator operator, Place place) {
    List<Argument> arguments = call.getArguments();
    if (!operator.takes(arguments.size())) {
      return new Expr.Faulty(
          Problem.error(
              "wrong-type",
              place,
              "%s cannot take %s; write %s%s",
              operator.symbol(),
              Wording.count(arguments.size(), "argument"),
              operator.symbol(),
              operator.takes(2) ? "(x) or " + operator.symbol() + "(x, y)" : "(x)"));
    }
    if (arguments.stream().anyMatch(argument -> argument.getKey() != null)) {
      return new Expr.Faulty(
          Problem.error(
              "wrong-type",
              place,
              "the arguments of %s have no names; give the values alone",
              operator.symbol()));
    }
    return new Expr.Apply(
        operator,
        arguments.stream()
            .map(argument -> expressions.lower(argument.getValue(), Expressions.ANY))
            .toList(),
        place);
  }

  private Body arguments(Call call, Signature signature) {
    Bodies body = new Bodies(expressions, signature);
    List<Setting<?>> settings = signature.settings();
    for (int i = 0; i < call.getArguments().size(); i++) {
      Argument argument = call.getArguments().get(i);
      Place place = expressions.source().place(argument);
      Optional<Key> key = expressions.key(argument);
      if (key.isPresent()) {
        body.assign(key.get(), argument.getValue());
      } else if (i < settings.size()
          && call.getArguments().subList(0, i).stream()
              .allMatch(earlier -> earlier.getKey() == null)) {
        body.assign(new Key(settings.get(i).name(), place), argument.getValue());
      } else {
        body.fault(
            "wrong-type",
            place,
            "this argument needs a name; write name = value, with one of %s",
            Wording.list(settings.stream().map(Setting::name).toList()));
      }
    }
    return body.build(nameOf(call));
  }

  private Place nameOf(Call call) {
    return expressions.source().place(call, AssessPackage.Literals.CALL__NAME);
  }
}
