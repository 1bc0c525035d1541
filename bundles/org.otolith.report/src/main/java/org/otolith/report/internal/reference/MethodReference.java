package org.otolith.report.internal.reference;

import com.samskivert.mustache.Mustache;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Declarable;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.eval.FileReaderCalls;
import org.otolith.report.internal.display.ProgramVersion;

/** Explains methods: as Markdown pages, and as text for a terminal. */
public final class MethodReference {
  private static final int TEXT_WIDTH = 96;

  /** What a template is filled from. */
  public record Entry(
      String name,
      String purpose,
      List<String> details,
      String example,
      List<Group> groups,
      List<Output> tables,
      List<Output> values,
      List<Output> figures,
      List<Output> files,
      List<String> citations) {
    public boolean gives() {
      return !(tables.isEmpty() && values.isEmpty() && figures.isEmpty() && files.isEmpty());
    }
  }

  /** The settings of the method itself, or of one of its blocks or calls. */
  public record Group(String heading, String help, List<Row> settings) {}

  /** One setting. */
  public record Row(String name, String type, String fallback, String help) {}

  /** One table, value or figure. */
  public record Output(String name, String columns, String help) {}

  private MethodReference() {}

  /**
   * Returns the pages by file name: one for each method, and an index that also covers the readers.
   */
  public static Map<String, String> pages(MethodCatalogue catalogue) {
    Map<String, String> pages = new TreeMap<>();
    List<Entry> entries = catalogue.declarations().stream().map(MethodReference::entry).toList();
    entries.forEach(entry -> pages.put(entry.name + ".md", fill("method.md", entry)));
    pages.put(
        "README.md",
        fill(
            "index.md",
            new Index(
                entries,
                FileReaderCalls.SIGNATURES.stream()
                    .map(reader -> group(reader.name() + "(...)", reader))
                    .toList())));
    return pages;
  }

  /** What the index page is filled from. */
  public record Index(List<Entry> methods, List<Group> groups) {}

  /** Describes a reader such as csv(...) as if it were a method without results. */
  public static Declaration declarationOf(Signature reader) {
    return new Method(reader.name(), reader.help(), reader.settings().toArray(Declarable[]::new)) {
      @Override
      public Computation prepare(Settings settings, Problems problems) {
        throw new UnsupportedOperationException("a reader is no step");
      }
    }.declaration();
  }

  public static String text(Declaration declaration) {
    return fill("method.txt", entry(declaration))
        .replace("`", "")
        .lines()
        .map(MethodReference::wrap)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String wrap(String line) {
    int cut = line.lastIndexOf(' ', TEXT_WIDTH);
    String indent = " ".repeat(line.length() - line.stripLeading().length());
    return line.length() <= TEXT_WIDTH || cut <= indent.length()
        ? line
        : line.substring(0, cut) + "\n" + wrap(indent + line.substring(cut + 1));
  }

  private static String fill(String template, Record model) {
    return Mustache.compiler()
            .escapeHTML(false)
            .emptyStringIsFalse(true)
            .withLoader(
                name ->
                    new StringReader(ProgramVersion.resource("reference/" + name + ".mustache")))
            .compile(ProgramVersion.resource("reference/" + template + ".mustache"))
            .execute(model)
            .strip()
        + "\n";
  }

  private static Entry entry(Declaration declaration) {
    Signature signature = declaration.signature();
    List<Group> groups = new ArrayList<>(List.of(new Group("Settings", "", rows(signature))));
    nested(signature, groups);
    return new Entry(
        declaration.name(),
        signature.help(),
        declaration.details(),
        declaration.example(),
        groups.stream().distinct().toList(),
        declaration.tables().stream()
            .map(
                table ->
                    new Output(table.name(), columns(table), table.title() + ". " + table.help()))
            .toList(),
        declaration.values().stream()
            .map(
                value ->
                    new Output(
                        value.name(),
                        "",
                        value.help()
                            + (value.unit().symbol().isEmpty()
                                ? ""
                                : " In " + value.unit().symbol() + ".")))
            .toList(),
        declaration.figures().stream()
            .map(figure -> new Output(figure.name(), "", figure.title() + ". " + figure.caption()))
            .toList(),
        declaration.files().stream().map(file -> new Output(file.name(), "", file.help())).toList(),
        declaration.citations());
  }

  private static void nested(Signature signature, List<Group> groups) {
    for (BlockSpec rule : signature.blocks()) {
      groups.add(
          group(
              rule.signature().name()
                  + (rule.labelled() ? " \"label\"" : "")
                  + " { ... }"
                  + (rule.required() ? ", required" : ""),
              rule.signature()));
      nested(rule.signature(), groups);
    }
    for (Signature call :
        signature.settings().stream()
            .flatMap(setting -> ValueType.of(setting.type()).calls().stream())
            .toList()) {
      groups.add(group(call.name() + "(...)", call));
      nested(call, groups);
    }
  }

  private static Group group(String heading, Signature signature) {
    return new Group(heading, signature.help(), rows(signature));
  }

  private static List<Row> rows(Signature signature) {
    return signature.settings().stream()
        .map(
            setting ->
                new Row(
                    setting.name(),
                    setting.type().description().replace("|", "\\|"),
                    setting.defaultText().orElse(""),
                    setting.help()))
        .toList();
  }

  private static String columns(TableSpec table) {
    Function<ColumnSpec, String> unit =
        column -> column.unit().symbol().isEmpty() ? "" : " (" + column.unit().symbol() + ")";
    return table.wide()
        ? "year, then the ages" + unit.apply(table.columns().get(table.columns().size() - 1))
        : table.columns().stream()
            .map(column -> column.name() + unit.apply(column))
            .collect(Collectors.joining(", "));
  }
}
