package org.otolith.language.internal.planning;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.Signature;
import org.otolith.engine.internal.eval.FileReaderCalls;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.plan.PlannedExpression;
import org.otolith.engine.internal.plan.WrittenSettings;
import org.otolith.language.internal.assess.Argument;
import org.otolith.language.internal.assess.AssessPackage;
import org.otolith.language.internal.assess.Call;

/** Plans a call: one that its setting declares, a reader of files, or a mathematical function. */
record CallPlanner(ExpressionPlanner expressions) {
  PlannedExpression lower(Call call, SettingType<?> wanted) {
    String name = call.getName();
    Place place = expressions.source().place(call);
    List<Signature> declared =
        Stream.concat(ValueType.of(wanted).calls().stream(), FileReaderCalls.SIGNATURES.stream())
            .toList();
    for (Signature signature : declared) {
      if (signature.name().equals(name)) {
        // A formula is cached by its text and references, which would not show a file's change.
        return expressions.parameters().isPresent()
            ? new PlannedExpression.Faulty(
                Problem.error(
                    "wrong-type",
                    place,
                    "a formula cannot read a file; read it in a data statement, and use that name"))
            : new PlannedExpression.Call(signature, arguments(call, signature), place);
      }
    }
    List<String> known =
        Stream.concat(declared.stream().map(Signature::name), Operator.functionNames().stream())
            .toList();
    return Operator.of(name)
        .map(operator -> function(call, operator, place))
        .orElseGet(
            () ->
                new PlannedExpression.Faulty(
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

  private PlannedExpression function(Call call, Operator operator, Place place) {
    List<Argument> arguments = call.getArguments();
    if (!operator.takes(arguments.size())) {
      return new PlannedExpression.Faulty(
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
      return new PlannedExpression.Faulty(
          Problem.error(
              "wrong-type",
              place,
              "the arguments of %s have no names; give the values alone",
              operator.symbol()));
    }
    return new PlannedExpression.Apply(
        operator,
        arguments.stream()
            .map(argument -> expressions.lower(argument.getValue(), ExpressionPlanner.ANY))
            .toList(),
        place);
  }

  private WrittenSettings arguments(Call call, Signature signature) {
    SettingsPlanner body = new SettingsPlanner(expressions, signature);
    List<Setting<?>> settings = signature.settings();
    for (int i = 0; i < call.getArguments().size(); i++) {
      Argument argument = call.getArguments().get(i);
      Place place = expressions.source().place(argument);
      Optional<ListKey> key = expressions.key(argument);
      if (key.isPresent()) {
        body.assign(key.get(), argument.getValue());
      } else if (i < settings.size()
          && call.getArguments().subList(0, i).stream()
              .allMatch(earlier -> earlier.getKey() == null)) {
        body.assign(new ListKey(settings.get(i).name(), place), argument.getValue());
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
