package org.otolith.engine.internal.eval;

import java.util.List;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.method.Declaration;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.ListKey;
import org.otolith.api.table.Table;
import org.otolith.data.internal.lowestoft.LowestoftReader;

/**
 * Evaluates the name after a dot: a step's table or value, an index file's table, or a table's
 * column.
 */
final class MemberAccess {
  private MemberAccess() {}

  static Value of(LocatedValue target, ListKey name) {
    Value value = target.value();
    if (value instanceof Value.Step step) {
      return step.result()
          .map(result -> computed(step, result, name))
          .orElseGet(() -> declared(step, name));
    }
    if (value instanceof Value.Group group) {
      Table table = group.tables().get(name.text());
      if (table == null) {
        throw new ProblemException(
            "unknown-name",
            name.place(),
            group.isDatras() ? "a DATRAS file has no '%s'; %s" : "this index has no '%s'; %s",
            name.text(),
            Wording.suggest(name.text(), group.tables().keySet()));
      }
      return new Value.Data(LowestoftReader.inUsualUnit(name.text(), table));
    }
    if (value instanceof Value.Data data && data.withheld().containsKey(name.text())) {
      throw new ProblemException(
          "unknown-name",
          name.place(),
          "there is no '%s' here: %s",
          name.text(),
          data.withheld().get(name.text()));
    }
    if (!(value instanceof Value.Data || value instanceof Value.Pending)) {
      throw new ProblemException(
          "wrong-type",
          name.place(),
          "%s has no parts; remove '.%s'",
          value.describe(),
          name.text());
    }
    Table table = TableConversions.of(target);
    Table series = table.series(table.column(name.text(), name.place()));
    return value instanceof Value.Pending ? new Value.Pending(series) : new Value.Data(series);
  }

  private static Value computed(Value.Step step, Result result, ListKey name) {
    declared(step, name);
    return result
        .table(name.text())
        .<Value>map(table -> new Value.Data(table.table(), table.withheld()))
        .or(() -> result.value(name.text()).map(Value::of))
        .orElseThrow(
            () -> {
              List<String> given =
                  step.declaration().resultNames().stream()
                      .filter(
                          resultName ->
                              result.table(resultName).isPresent()
                                  || result.value(resultName).isPresent())
                      .toList();
              return new ProblemException(
                  "unknown-name",
                  name.place(),
                  "with its data and settings, '%s' gives no '%s'; it gives %s",
                  step.name(),
                  name.text(),
                  Wording.list(given));
            });
  }

  private static Value declared(Value.Step step, ListKey name) {
    Declaration declaration = step.declaration();
    for (TableSpec table : declaration.tables()) {
      if (table.name().equals(name.text())) {
        if (table.open() && step.result().isEmpty()) {
          throw new ValueUnavailableException();
        }
        return new Value.Pending(table.rows().build().table());
      }
    }
    for (ValueSpec value : declaration.values()) {
      if (value.name().equals(name.text())) {
        return Value.Pending.number(value.unit());
      }
    }
    Message remedy =
        declaration.tables().stream()
            .filter(
                table ->
                    table.columns().stream().anyMatch(column -> column.name().equals(name.text())))
            .findFirst()
            .map(table -> Wording.didYouMean(table.name() + "." + name.text()))
            .orElseGet(() -> Wording.suggest(name.text(), declaration.resultNames()));
    throw new ProblemException(
        "unknown-name",
        name.place(),
        "%s has no result '%s'; %s",
        declaration.name(),
        name.text(),
        remedy);
  }
}
