package org.otolith.api.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Figure;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;

/**
 * A result holds all that a step gives. {@link #builder} starts one.
 *
 * @param status a few words on how the work went, such as "converged in 159 iterations"
 * @param caveat why the result cannot be relied on, such as "did not converge"; it is shown
 *     wherever the result, or anything made from it, is shown
 * @param remarks what a reader of the result must know, such as the units that were assumed
 */
public record Result(
    List<ResultTable> tables,
    List<ResultValue> values,
    List<Figure> figures,
    List<ResultFile> files,
    List<HeadlineNumber> headline,
    String status,
    Optional<String> caveat,
    List<String> remarks,
    List<ResultWarning> findings,
    Optional<AdviceSheet> sheet,
    Optional<Product> product) {

  private static final TableSpec VALUES =
      TableSpec.of(
          "values",
          "Values",
          "At full precision.",
          ColumnSpec.key("name"),
          ColumnSpec.value(Column.VALUE));

  /** Starts an empty result. */
  public static Builder builder() {
    return new Builder();
  }

  /** Finds a table by its name. */
  public Optional<ResultTable> table(String name) {
    return tables.stream().filter(table -> table.spec().name().equals(name)).findFirst();
  }

  /** Finds a single value by its name. */
  public Optional<ResultValue> value(String name) {
    return values.stream().filter(value -> value.spec().name().equals(name)).findFirst();
  }

  /** Returns the single values as a table of name and value. */
  public ResultTable valuesTable() {
    TableRows rows = VALUES.rows();
    values.forEach(value -> rows.add(Cell.of(value.spec().name()), Cell.of(value.written())));
    return rows.build();
  }

  /**
   * A builder collects a result. Its parts are shown in the order added, and each must have been
   * declared.
   */
  public static final class Builder {
    private final List<ResultTable> tables = new ArrayList<>();
    private final List<ResultValue> values = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();
    private final List<ResultFile> files = new ArrayList<>();
    private final List<HeadlineNumber> headline = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private final List<ResultWarning> findings = new ArrayList<>();
    private String status = "";
    private Optional<String> caveat = Optional.empty();
    private Optional<Product> product = Optional.empty();

    private Optional<AdviceSheet> sheet = Optional.empty();

    private Builder() {}

    /** Adds a table that was filled row by row. */
    public Builder table(TableRows rows) {
      tables.add(rows.build());
      return this;
    }

    /** Adds a table with one row for each object. */
    public <R> Builder table(TableOf<R> table, Iterable<? extends R> rows) {
      return table(table.rows(rows));
    }

    /** Adds a number, which must be finite. A value that cannot be given is left out. */
    public Builder value(ValueSpec spec, double number) {
      values.add(new ResultValue(spec, number));
      return this;
    }

    /** Adds a value that is true or false. */
    public Builder value(ValueSpec spec, boolean flag) {
      return value(spec, flag ? 1 : 0);
    }

    /** Adds a figure of these panels. */
    public Builder figure(FigureSpec spec, List<PlotPanel> panels) {
      figures.add(new Figure(spec, List.copyOf(panels)));
      return this;
    }

    /** Adds a figure of these panels. */
    public Builder figure(FigureSpec spec, PlotPanel... panels) {
      return figure(spec, List.of(panels));
    }

    /** Adds a figure of one panel without a title. */
    public Builder figure(FigureSpec spec, Axis x, Axis y, List<PlotLayer> layers) {
      return figure(spec, new PlotPanel("", x, y, layers));
    }

    /** Adds a figure of one panel without a title. */
    public Builder figure(FigureSpec spec, Axis x, Axis y, PlotLayer... layers) {
      return figure(spec, x, y, List.of(layers));
    }

    /** Adds a file with this text. */
    public Builder file(FileSpec spec, String text) {
      files.add(new ResultFile(spec, text));
      return this;
    }

    /** Adds a headline number, unless it is missing. */
    public Builder headline(String label, double number, Unit unit) {
      if (!Double.isNaN(number)) {
        headline.add(new HeadlineNumber(label, number, unit));
      }
      return this;
    }

    /** Says in a few words how the work went, such as "converged in 159 iterations". */
    public Builder status(String words) {
      status = words;
      return this;
    }

    /** Marks the result, and all that is made from it, with words such as "did not converge". */
    public Builder caveat(String words) {
      caveat = Optional.of(words);
      return this;
    }

    /** Adds a sentence that a reader of the result must know. */
    public Builder remark(String sentence) {
      remarks.add(sentence);
      return this;
    }

    /**
     * Adds a warning. Each {@code %s} of the template takes an argument.
     *
     * @param place finds the warning's place in the step's settings, such as {@code
     *     Settings::place}; it is a function because a cached result outlives edits that move lines
     */
    public Builder warn(
        String code,
        Function<Settings, Place> place,
        String template,
        @Nullable Object... arguments) {
      findings.add(new ResultWarning(code, Message.of(template, arguments), place));
      return this;
    }

    /** Adds an advice sheet. */
    public Builder sheet(AdviceSheet given) {
      sheet = Optional.of(given);
      return this;
    }

    /**
     * Sets what the step hands to later steps, which must be of the kind that its method declares.
     */
    public Builder product(Product given) {
      product = Optional.of(given);
      return this;
    }

    /** Returns the finished result. */
    public Result build() {
      return new Result(
          List.copyOf(tables),
          List.copyOf(values),
          List.copyOf(figures),
          List.copyOf(files),
          List.copyOf(headline),
          status,
          caveat,
          List.copyOf(remarks),
          List.copyOf(findings),
          sheet,
          product);
    }
  }
}
