package org.otolith.language.internal.editor;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Method;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.language.internal.syntax.SpecToken;

/** Explains the word under the pointer, in plain text. */
public final class HoverHelp {
  private static final int ROWS_SHOWN = 5;

  private HoverHelp() {}

  public static Optional<String> at(EditorWorkspace workspace, SpecText spec, int offset) {
    int position = spec.wordAt(offset);
    SpecToken word = spec.word(position);
    if (!word.isName()) {
      return Optional.empty();
    }
    CursorContext scope = CursorContext.before(spec, position, workspace.catalogue());
    if (word.kind() == SpecToken.Kind.KEYWORD) {
      return workspace
          .catalogue()
          .find(word.text())
          .map(Method::declaration)
          .map(
              method ->
                  Stream.concat(
                          Stream.of(method.name() + ": " + method.signature().help()),
                          method.citations().stream())
                      .collect(Collectors.joining("\n\n")));
    }
    if (word.kind() == SpecToken.Kind.SETTING) {
      return scope
          .setting(word.text())
          .map(HoverHelp::of)
          .or(
              () ->
                  scope
                      .signature()
                      .flatMap(signature -> signature.block(word.text()))
                      .map(block -> block.signature().help()));
    }
    if (spec.word(position + 1).is("(")) {
      return scope
          .calls()
          .filter(call -> word.is(call.name()))
          .findFirst()
          .map(
              call ->
                  call.name()
                      + call.settings().stream()
                          .map(Setting::name)
                          .collect(Collectors.joining(", ", "(", ")\n"))
                      + call.help());
    }
    if (word.kind() == SpecToken.Kind.NUMBER || scope.words().contains(word.text())) {
      return Optional.empty();
    }
    // The filters that follow are included, so that ssb in x.ssb[2017] gives the one number.
    int last = position;
    for (int i = position + 1; spec.word(last + 1).is("[") && i < spec.words().size(); i++) {
      last = spec.word(i).is("]") && spec.chainStart(i) <= position ? i : last;
    }
    String expression = spec.chain(last);
    return workspace.valueOf(spec, expression).map(value -> expression + ": " + of(value));
  }

  static String of(Setting<?> setting) {
    return setting.help()
        + "\nTakes "
        + setting.type().description()
        + ".\n"
        + setting.defaultText().map(text -> "Default: " + text).orElse("Required")
        + ".";
  }

  static Optional<Table> table(Value value) {
    return value instanceof Value.Data data
        ? Optional.of(data.table())
        : value instanceof Value.Pending pending ? Optional.of(pending.shape()) : Optional.empty();
  }

  static String of(Value value) {
    if (value instanceof Value.Step step) {
      return step.declaration().name()
          + " step, "
          + step.result().map(HoverHelp::of).orElse("not computed yet");
    }
    if (value instanceof Value.Group group) {
      return (group.isDatras() ? "a DATRAS file with " : "a Lowestoft index with ")
          + String.join(", ", group.tables().keySet());
    }
    if (value instanceof Value.Quantity quantity) {
      return quantity.unit().after(NumberText.rounded(quantity.number(), 6));
    }
    return value instanceof Value.Pending
        ? "not computed yet"
        : table(value).map(HoverHelp::of).orElse(value.describe());
  }

  private static String of(Result result) {
    return Stream.concat(
            Stream.of(result.caveat().map(caveat -> caveat + "; ").orElse("") + result.status()),
            result.headline().stream()
                .map(
                    figure ->
                        figure.label()
                            + ": "
                            + of(new Value.Quantity(figure.number(), figure.unit()))))
        .collect(Collectors.joining("\n"));
  }

  private static String of(Table table) {
    IntFunction<String> values =
        row ->
            table.values().stream()
                .map(
                    column ->
                        (table.values().size() > 1 ? column.name() + " " : "") + shown(column, row))
                .collect(Collectors.joining(", "));
    if (table.rowCount() == 1) {
      return values.apply(0);
    }
    int first = Math.max(0, table.rowCount() - ROWS_SHOWN);
    return Wording.count(table.rowCount(), "row")
        + (first > 0 ? ", ending" : "")
        + IntStream.range(first, table.rowCount())
            .mapToObj(row -> "\n" + table.describeRow(row) + ": " + values.apply(row))
            .collect(Collectors.joining());
  }

  private static String shown(Column column, int row) {
    Cell cell = column.cell(row);
    return cell.isEmpty()
        ? "missing"
        : cell.text().isEmpty()
            ? column.unit().after(NumberText.rounded(cell.number(), 6))
            : cell.text();
  }
}
