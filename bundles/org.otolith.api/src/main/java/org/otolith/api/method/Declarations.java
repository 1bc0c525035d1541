package org.otolith.api.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Declarable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;

/**
 * The settings and results that one class declares. Each is made by a call on this object, which
 * also registers it, so that it is written only once:
 *
 * <pre>{@code
 * static final Declarations DECLARED = new Declarations();
 * static final Setting<Span> YEARS = DECLARED.required("years", SettingTypes.RANGE, "...");
 * }</pre>
 *
 * <p>A {@link Method} hands the group to its constructor. Help lists things in the order declared.
 */
public final class Declarations implements Declarable {
  private final List<Declarable> parts = new ArrayList<>();

  /** Starts a group with parts that were declared elsewhere. */
  public Declarations(Declarable... included) {
    parts.addAll(List.of(included));
  }

  /** Registers a part that was made elsewhere, and returns it. */
  public <T extends Declarable> T add(T part) {
    parts.add(part);
    return part;
  }

  /** Declares a setting that every step must write. */
  public <T> Setting<T> required(String name, SettingType<T> type, String help) {
    return add(Setting.required(name, type, help));
  }

  /** Declares a setting that is {@code none} unless it is written. */
  public <T> Setting<Optional<T>> optional(String name, SettingType<T> type, String help) {
    return add(Setting.optional(name, type, help));
  }

  /** Declares an optional setting, with the words that help shows in place of its default. */
  public <T> Setting<Optional<T>> optional(
      String name, SettingType<T> type, String whenUnset, String help) {
    return add(Setting.optional(name, type, whenUnset, help));
  }

  /** Declares a setting whose default is a number. */
  public <T> Setting<T> number(String name, SettingType<T> type, double fallback, String help) {
    return add(Setting.number(name, type, fallback, help));
  }

  /** Declares a setting whose default is a percentage, which the method reads as a fraction. */
  public <T> Setting<T> percent(String name, SettingType<T> type, double fallback, String help) {
    return add(Setting.percent(name, type, fallback, help));
  }

  /** Declares a setting that is true or false. */
  public Setting<Boolean> flag(String name, boolean fallback, String help) {
    return add(Setting.flag(name, fallback, help));
  }

  /** Declares a setting that takes the constants of an enum, written in lower case. */
  public <E extends Enum<E>> Setting<E> word(String name, E fallback, String help) {
    return add(Setting.word(name, fallback, help));
  }

  /** Declares a block that a step may hold once, with the settings of the given parts. */
  public BlockSpec block(String name, String help, Declarable... contents) {
    return add(new BlockSpec(new Declarations(contents).signature(name, help), false, false));
  }

  /** Declares a block that a step may hold many times, each time with its own label. */
  public BlockSpec labelledBlock(String name, String help, Declarable... contents) {
    return add(new BlockSpec(new Declarations(contents).signature(name, help), true, false));
  }

  /** Declares a table whose columns are functions of the object that stands behind each row. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public final <R> TableOf<R> table(
      String name, String title, String help, ColumnOf<R>... columns) {
    TableOf<R> table = new TableOf<>(name, title, help, List.of(columns));
    add(table.spec());
    return table;
  }

  /** Declares a table that is filled row by row, through {@link TableSpec#rows}. */
  public TableSpec table(String name, String title, String help, ColumnSpec... columns) {
    return add(TableSpec.of(name, title, help, columns));
  }

  /** Declares a table to which the data or settings of a step may add columns, or give units. */
  public TableSpec openTable(String name, String title, String help, ColumnSpec... columns) {
    return add(TableSpec.of(name, title, help, columns).opened());
  }

  /** Declares such an open table, with columns that are functions of each row's object. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public final <R> TableOf<R> openTable(
      String name, String title, String help, ColumnOf<R>... columns) {
    TableOf<R> table = new TableOf<>(name, title, help, List.of(columns)).opened();
    add(table.spec());
    return table;
  }

  /** Declares a table of one quantity by year and age, which is written with its ages across. */
  public TableSpec tableAtAge(String name, String title, String help, Unit unit) {
    return add(TableSpec.atAge(name, title, help, unit));
  }

  /** Declares a result that is one number without a unit. */
  public ValueSpec value(String name, String help) {
    return value(name, Unit.NONE, help);
  }

  /** Declares a result that is one number in a unit. */
  public ValueSpec value(String name, Unit unit, String help) {
    return add(ValueSpec.number(name, unit, help));
  }

  /** Declares a result that is true or false. */
  public ValueSpec flagValue(String name, String help) {
    return add(ValueSpec.flag(name, help));
  }

  /** Declares a figure. */
  public FigureSpec figure(String name, String title, String caption) {
    return add(FigureSpec.of(name, title, caption));
  }

  /** Declares a figure that also stands in the summary at the head of the report. */
  public FigureSpec keyFigure(String name, String title, String caption) {
    return add(FigureSpec.key(name, title, caption));
  }

  /** Returns the settings and blocks of this group under a name, as for a block or a call. */
  public Signature signature(String name, String help) {
    return new Signature(name, help, settings(), all(BlockSpec.class));
  }

  /** Returns the settings of this group, in the order declared. */
  public List<Setting<?>> settings() {
    return all(Setting.class).stream().<Setting<?>>map(setting -> setting).toList();
  }

  /** Returns the parts of one kind, including those of the groups within this group. */
  <T> List<T> all(Class<T> kind) {
    return parts.stream()
        .flatMap(
            part -> part instanceof Declarations group ? group.all(kind).stream() : Stream.of(part))
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }
}
