package org.otolith.api.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.internal.declaration.InputMethod;
import org.otolith.api.internal.declaration.LongHelp;
import org.otolith.api.result.FileSpec;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.setting.Signature;

/**
 * All that is known of a method without running it. Validation, completion, help and the reference
 * pages all come from here.
 */
public final class Declaration {
  private final Signature signature;
  private final List<TableSpec> tables;
  private final List<ValueSpec> values;
  private final List<FigureSpec> figures;
  private final List<FileSpec> files;
  private final Optional<ProductKind<?>> gives;
  private final Class<?> owner;

  Declaration(String name, String purpose, Declarations parts, Class<?> owner) {
    this.owner = owner;
    signature = parts.signature(name, purpose);
    tables = parts.all(TableSpec.class);
    values = parts.all(ValueSpec.class);
    figures = parts.all(FigureSpec.class);
    files = parts.all(FileSpec.class);
    gives = parts.all(ProductKind.class).stream().<ProductKind<?>>map(kind -> kind).findFirst();
    // Results of one name would clash in a reference, and in the result folder.
    List<String> names = resultNames();
    if (names.contains("values") || Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException(name + " needs distinct result names other than 'values'");
    }
    if (parts.all(ProductKind.class).size() > 1) {
      throw new IllegalArgumentException(name + " can give only one kind of product");
    }
  }

  /** Returns the word that starts a step of this method. */
  public String name() {
    return signature.name();
  }

  /** Returns the method's name, purpose, settings and blocks. */
  public Signature signature() {
    return signature;
  }

  /** Returns the tables that a step may give. */
  public List<TableSpec> tables() {
    return tables;
  }

  /** Returns the single values that a step may give. */
  public List<ValueSpec> values() {
    return values;
  }

  /** Returns the figures that a step may give. */
  public List<FigureSpec> figures() {
    return figures;
  }

  /** Returns the files in other programs' formats that a step may give. */
  public List<FileSpec> files() {
    return files;
  }

  /** Returns the kind of product that a step hands to later steps, if it hands one on. */
  public Optional<ProductKind<?>> gives() {
    return gives;
  }

  /** Returns the names that may follow a step's name and a dot. */
  public List<String> resultNames() {
    return Stream.concat(tables.stream().map(TableSpec::name), values.stream().map(ValueSpec::name))
        .toList();
  }

  /** Returns the paragraphs of the long help, which say exactly what is computed. */
  public List<String> details() {
    return LongHelp.of(owner).paragraphs();
  }

  /** Returns the example step of the long help, or an empty text. */
  public String example() {
    return LongHelp.of(owner).example();
  }

  /** Returns the publications that the long help cites. */
  public List<String> citations() {
    return LongHelp.of(owner).citations();
  }

  /** Returns whether the method only gathers data, and so runs even when a spec is just checked. */
  public boolean input() {
    return InputMethod.class.isAssignableFrom(owner);
  }
}
