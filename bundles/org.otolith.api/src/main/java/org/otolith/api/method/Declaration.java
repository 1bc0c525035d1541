package org.otolith.api.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.result.FileSpec;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Signature;

/**
 * All that is known of a method without running it. Validation, help and the reference pages come
 * from here.
 *
 * @param signature its name, purpose in one line, settings and blocks
 * @param details paragraphs that say exactly what is computed
 * @param example a step that uses it
 * @param input whether it only gathers data, and so runs even when a spec is just checked
 */
public record Declaration(
    Signature signature,
    List<String> details,
    List<String> citations,
    String example,
    List<TableSpec> tables,
    List<ValueSpec> values,
    List<FigureSpec> figures,
    List<FileSpec> files,
    Optional<ProductKind<?>> gives,
    boolean input) {

  public static Builder of(String name, String purpose) {
    return new Builder(name, purpose);
  }

  public String name() {
    return signature.name();
  }

  /** The names that may follow a step's name and a dot. */
  public List<String> resultNames() {
    return Stream.concat(tables.stream().map(TableSpec::name), values.stream().map(ValueSpec::name))
        .toList();
  }

  /** Collects a declaration. Each call adds to what was given before. */
  public static final class Builder {
    private final String name;
    private final String purpose;
    private final List<String> details = new ArrayList<>();
    private final List<String> citations = new ArrayList<>();
    private final List<Setting<?>> settings = new ArrayList<>();
    private final List<BlockSpec> blocks = new ArrayList<>();
    private final List<TableSpec> tables = new ArrayList<>();
    private final List<ValueSpec> values = new ArrayList<>();
    private final List<FigureSpec> figures = new ArrayList<>();
    private final List<FileSpec> files = new ArrayList<>();
    private String example = "";
    private Optional<ProductKind<?>> gives = Optional.empty();
    private boolean input;

    private Builder(String name, String purpose) {
      this.name = name;
      this.purpose = purpose;
    }

    public Builder details(String... paragraphs) {
      details.addAll(List.of(paragraphs));
      return this;
    }

    public Builder cite(String... sources) {
      citations.addAll(List.of(sources));
      return this;
    }

    public Builder example(String step) {
      example = step.strip();
      return this;
    }

    public Builder settings(Setting<?>... more) {
      settings.addAll(List.of(more));
      return this;
    }

    public Builder blocks(BlockSpec... more) {
      blocks.addAll(List.of(more));
      return this;
    }

    public Builder tables(TableSpec... more) {
      tables.addAll(List.of(more));
      return this;
    }

    public Builder values(ValueSpec... more) {
      values.addAll(List.of(more));
      return this;
    }

    public Builder figures(FigureSpec... more) {
      figures.addAll(List.of(more));
      return this;
    }

    public Builder files(FileSpec... more) {
      files.addAll(List.of(more));
      return this;
    }

    public Builder gives(ProductKind<?> kind) {
      gives = Optional.of(kind);
      return this;
    }

    public Builder input() {
      input = true;
      return this;
    }

    /** Refuses result names that would clash in a reference or in the result folder. */
    public Declaration build() {
      Declaration declaration =
          new Declaration(
              new Signature(name, purpose, settings, blocks),
              List.copyOf(details),
              List.copyOf(citations),
              example,
              List.copyOf(tables),
              List.copyOf(values),
              List.copyOf(figures),
              List.copyOf(files),
              gives,
              input);
      List<String> names = declaration.resultNames();
      if (names.contains("values") || Set.copyOf(names).size() < names.size()) {
        throw new IllegalArgumentException(
            name + " needs distinct result names other than 'values'");
      }
      return declaration;
    }
  }
}
