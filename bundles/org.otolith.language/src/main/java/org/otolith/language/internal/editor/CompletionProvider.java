package org.otolith.language.internal.editor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Declaration;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.eval.FileReaderCalls;
import org.otolith.engine.internal.plan.Acknowledgement;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.language.internal.syntax.SpecToken;

/** Proposes what can stand at the cursor. */
public final class CompletionProvider {
  private static final String MARK = EditProposal.MARK;

  private final EditorWorkspace workspace;
  private final SpecText spec;
  private final int offset;
  private final int start;
  private final int position;
  private final CursorContext scope;
  private final List<EditProposal> proposals = new ArrayList<>();

  private CompletionProvider(EditorWorkspace workspace, SpecText spec, int offset, int start) {
    this.workspace = workspace;
    this.spec = spec;
    this.offset = offset;
    this.start = start;
    position = spec.wordsBefore(start);
    scope = CursorContext.before(spec, position, workspace.catalogue());
  }

  public static List<EditProposal> at(EditorWorkspace workspace, SpecText spec, int offset) {
    Optional<SpecToken> around =
        spec.lexemes().stream()
            .filter(token -> token.offset() < offset && offset <= token.end())
            .findFirst();
    // Nothing is proposed in a comment or after a number. Editors complete while the user types,
    // and a list after a number would take the Enter that ends the line.
    if (around
        .filter(
            token ->
                token.kind() == SpecToken.Kind.COMMENT
                    || (token.kind() == SpecToken.Kind.NUMBER && !token.isName()))
        .isPresent()) {
      return List.of();
    }
    Optional<SpecToken> text = around.filter(token -> token.kind() == SpecToken.Kind.TEXT);
    if (text.isPresent()) {
      String typed = spec.text().substring(text.get().offset(), offset);
      return typed.length() > 1 && typed.endsWith(typed.substring(0, 1))
          ? List.of()
          : new CompletionProvider(workspace, spec, offset, text.get().offset()).inText(text.get());
    }
    return new CompletionProvider(
            workspace,
            spec,
            offset,
            around.filter(SpecToken::isName).map(SpecToken::offset).orElse(offset))
        .inCode();
  }

  private List<EditProposal> inCode() {
    SpecToken before = spec.word(position - 1);
    SpecToken opener = spec.word(scope.opener());
    if (before.is(".")) {
      workspace.scopeOf(spec, position).ifPresentOrElse(this::importedNames, this::members);
    } else if (before.is("like") && before.kind() == SpecToken.Kind.KEYWORD) {
      String definedName = spec.word(position - 2).text();
      workspace.withImports(spec).stream()
          .flatMap(file -> file.statements().stream())
          .filter(statement -> statement.head().is(spec.word(position - 3).text()))
          .flatMap(statement -> statement.name().stream())
          .filter(name -> !name.is(definedName))
          .forEach(name -> offer(name.text(), "", name.text()));
    } else if (before.text().matches("[=+*/^(\\[,-]|->|\\.\\.")
        || (before.kind() == SpecToken.Kind.KEYWORD && before.is("check", "within"))) {
      argument(before, opener);
    } else if (before.kind() != SpecToken.Kind.KEYWORD) {
      afterValue(before, opener);
    }
    return proposals;
  }

  private void argument(SpecToken before, SpecToken opener) {
    if (CursorContext.isFilter(spec, scope.opener())) {
      filtered()
          .ifPresent(
              table -> {
                choices(table).forEach(choice -> offer('"' + choice + '"', "", '"' + choice + '"'));
                table.names().stream()
                    .filter(name -> before.is("[", ","))
                    .forEach(name -> offer(name, "A column", name + " = "));
              });
    } else if (opener.is("(") && before.is(",") && scope.signature().isPresent()) {
      settings();
    } else {
      values();
    }
  }

  private void afterValue(SpecToken before, SpecToken opener) {
    if (start < offset
        && before.text().matches("\\d.*")
        && spec.line(before.offset()) == spec.line(start)) {
      Unit.byName()
          .forEach((name, unit) -> offer(name, "A unit of " + unit.dimension().phrase(), name));
    }
    if (spec.word(position - 2).is("import")
        && before.kind() == SpecToken.Kind.TEXT
        && spec.line(before.offset()) == spec.line(start)) {
      offer("as", "Names the import, so that its names are written as in old.fit.", "as ");
    } else if (opener.is("{")) {
      settings();
    } else if (scope.opener() < 0) {
      statements();
    }
  }

  private void statements() {
    String end = spec.lineEnd();
    for (Declaration method : workspace.catalogue().declarations()) {
      List<String> required =
          method.signature().settings().stream()
              .filter(setting -> DeclaredSetting.of(setting).fallback().isEmpty())
              .map(Setting::name)
              .toList();
      int width = required.stream().mapToInt(String::length).max().orElse(0);
      String body =
          required.stream()
              .map(
                  name ->
                      "  "
                          + name
                          + " ".repeat(width - name.length())
                          + " = "
                          + onlyChoice(method, name)
                          + end)
              .collect(Collectors.joining());
      offer(
          method.name(),
          method.signature().help(),
          method.name() + " " + MARK + "name" + MARK + " {" + end + body + "}");
    }
    offer(
        "data",
        "Names a file that is read, or any other value.",
        "data " + MARK + "name" + MARK + " = ");
    offer("check", "Fails the build unless two things agree.", "check ");
    offer(
        "acknowledge",
        "Accepts the warnings that hold some words, for a reason that the report shows.",
        "acknowledge \"" + MARK + "\" because \"\"");
    offer("import", "Makes another spec's names usable.", "import \"" + MARK + "\"");
    offer("title", "Heads the report.", "title \"" + MARK + "\"");
  }

  /**
   * Returns the name of the only step that fits a required setting, or an empty text unless exactly
   * one fits.
   */
  private String onlyChoice(Declaration method, String setting) {
    SettingType<?> type = method.signature().setting(setting).orElseThrow().type();
    List<String> fitting =
        spec.statements().stream()
            .filter(TokenizedStatement::isStep)
            .filter(
                step ->
                    workspace
                        .catalogue()
                        .find(step.head().text())
                        .filter(
                            stepMethod ->
                                ValueType.of(type)
                                    .accepts()
                                    .test(new Value.Step(stepMethod.declaration())))
                        .isPresent())
            .flatMap(step -> step.name().stream())
            .map(SpecToken::text)
            .toList();
    return fitting.size() == 1 ? fitting.get(0) : "";
  }

  private void settings() {
    Set<String> written = scope.written(spec);
    boolean hasEquals = spec.word(spec.wordsBefore(wordEnd())).is("=");
    scope
        .signature()
        .ifPresent(
            signature -> {
              signature.settings().stream()
                  .filter(setting -> !written.contains(setting.name()))
                  .forEach(
                      setting ->
                          offer(
                              setting.name(),
                              HoverHelp.of(setting),
                              setting.name() + (hasEquals ? "" : " = ")));
              for (BlockSpec block : signature.blocks()) {
                String name = block.signature().name();
                if (block.labelled() || !written.contains(name)) {
                  offer(
                      name,
                      block.signature().help(),
                      name + (block.labelled() ? " \"" + MARK + "\" { }" : " { " + MARK + " }"));
                }
              }
            });
  }

  private void values() {
    Predicate<Value> fits =
        value -> scope.type().map(type -> ValueType.of(type).accepts().test(value)).orElse(true);
    boolean numbers = fits.test(Value.of(1));
    scope.words().forEach(word -> offer(word, "", word));
    workspace
        .values(spec)
        .forEach(
            (name, value) -> {
              // A step or an index is offered too, since a dot after it may lead to a table.
              if ((fits.test(value) || (numbers && !(value instanceof Value.Text)))
                  && !isBeingDefined(name)) {
                offer(name, HoverHelp.of(value), name);
              }
            });
    Stream.of(new Value.Flag(true), new Value.Flag(false), Value.NONE)
        .filter(fits)
        .forEach(value -> offer(value.describe(), "", value.describe()));
    scope
        .calls()
        .filter(
            call ->
                !FileReaderCalls.SIGNATURES.contains(call)
                    || numbers
                    || fits.test(new Value.Group(Map.of())))
        .forEach(
            call ->
                offer(
                    call.name(),
                    call.help(),
                    call.name()
                        + (FileReaderCalls.SIGNATURES.contains(call)
                            ? "(\"" + MARK + "\")"
                            : "(" + MARK + ")")));
    Operator.functionNames().stream()
        .filter(name -> numbers)
        .forEach(name -> offer(name, "A function", name + "(" + MARK + ")"));
  }

  private boolean isBeingDefined(String name) {
    return spec.statementAt(spec.word(position - 1).offset())
        .flatMap(TokenizedStatement::name)
        .filter(definedName -> definedName.is(name))
        .isPresent();
  }

  private void importedNames(SpecText imported) {
    for (SpecText file : workspace.withImports(imported)) {
      for (TokenizedStatement statement : file.statements()) {
        statement
            .name()
            .or(statement::alias)
            .ifPresent(name -> offer(name.text(), statement.head().text(), name.text()));
      }
    }
  }

  private void members() {
    workspace
        .valueOf(spec, spec.chain(position - 2))
        .ifPresent(
            value -> {
              if (value instanceof Value.Step step) {
                step.declaration()
                    .tables()
                    .forEach(
                        table ->
                            offer(table.name(), table.title() + ". " + table.help(), table.name()));
                step.declaration()
                    .values()
                    .forEach(declared -> offer(declared.name(), declared.help(), declared.name()));
              } else if (value instanceof Value.Group group) {
                group.tables().keySet().forEach(name -> offer(name, "", name));
              } else {
                HoverHelp.table(value)
                    .ifPresent(
                        table ->
                            table
                                .columns()
                                .forEach(
                                    column ->
                                        offer(
                                            column.name(), column.unit().symbol(), column.name())));
              }
            });
  }

  private Optional<Table> filtered() {
    return workspace.valueOf(spec, spec.chain(scope.opener() - 1)).flatMap(HoverHelp::table);
  }

  /** Returns the texts in the column that is being filtered on, such as the names of fleets. */
  private List<String> choices(Table table) {
    Optional<Column> column =
        spec.word(position - 1).is("=")
            ? table.find(spec.word(position - 2).text())
            : table.keys().stream().findFirst();
    return column.stream()
        .flatMap(filtered -> filtered.cells().stream())
        .filter(Cell::isText)
        .map(Cell::text)
        .distinct()
        .toList();
  }

  private List<EditProposal> inText(SpecToken token) {
    String typed = spec.text().substring(start + 1, offset);
    String quote = token.text().substring(0, 1);
    boolean closed = token.text().length() > 1 && token.text().endsWith(quote);
    int end = closed ? token.end() - 1 : offset;
    String closer = closed ? "" : quote;
    SpecToken before = spec.word(position - 1);
    if (CursorContext.isFilter(spec, scope.opener())) {
      filtered().stream()
          .flatMap(table -> choices(table).stream())
          .filter(choice -> matches(choice, typed))
          .forEach(
              choice ->
                  proposals.add(EditProposal.of(choice, "", start + 1, end, choice + closer)));
    } else if (before.is("acknowledge")) {
      workspace.problemsBeyondSyntax(spec).stream()
          .flatMap(problem -> Acknowledgement.textFor(problem).stream())
          .distinct()
          .filter(text -> matches(text, typed))
          .forEach(text -> proposals.add(EditProposal.of(text, "", start + 1, end, text + closer)));
    } else if (before.is("import")
        || (before.is("(")
            && scope.signature().filter(FileReaderCalls.SIGNATURES::contains).isPresent())) {
      offerPaths(typed, before.is("import"), end, closer);
    }
    return proposals;
  }

  private void offerPaths(String typed, boolean specs, int end, String closer) {
    int folder = Math.max(typed.lastIndexOf('/'), typed.lastIndexOf('\\')) + 1;
    Optional<Path> within =
        spec.file(new SpecToken(start, typed.substring(0, folder) + "any", SpecToken.Kind.TEXT));
    for (String name : within.map(InputFiles::siblings).orElse(List.of())) {
      Path file = within.orElseThrow().resolveSibling(name);
      boolean inner = Files.isDirectory(file);
      if (!name.startsWith(".")
          && matches(name, typed.substring(folder))
          && (inner || name.endsWith(BuildPlan.EXTENSION) == specs)
          && !file.equals(spec.path())) {
        proposals.add(
            EditProposal.of(
                name + (inner ? "/" : ""),
                "",
                start + 1 + folder,
                end,
                name + (inner ? "/" : closer)));
      }
    }
  }

  private int wordEnd() {
    return start < offset ? spec.word(position).end() : offset;
  }

  private void offer(String label, String help, String text) {
    if (matches(label.replace("\"", ""), spec.text().substring(start, offset))) {
      proposals.add(EditProposal.of(label, help, start, wordEnd(), text));
    }
  }

  private static boolean matches(String candidate, String typed) {
    return candidate.regionMatches(true, 0, typed, 0, typed.length());
  }
}
