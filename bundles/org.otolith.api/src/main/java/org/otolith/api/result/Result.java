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
 * All that a step gives.
 *
 * @param status a few words on how it went, such as "converged in 159 iterations"
 * @param caveat why it cannot be relied on, such as "did not converge"; shown wherever it or
 *     anything made from it is
 * @param remarks what a reader of the results must know, such as the units assumed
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

  public static Builder builder() {
    return new Builder();
  }

  public Optional<ResultTable> table(String name) {
    return tables.stream().filter(table -> table.spec().name().equals(name)).findFirst();
  }

  public Optional<ResultValue> value(String name) {
    return values.stream().filter(value -> value.spec().name().equals(name)).findFirst();
  }

  /** The values as a table of name and value. */
  public ResultTable valuesTable() {
    TableRows rows = VALUES.rows();
    values.forEach(value -> rows.add(Cell.of(value.spec().name()), Cell.of(value.written())));
    return rows.build();
  }

  /** Collects a result. Things are shown in the order added. */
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

    public Builder table(TableRows rows) {
      tables.add(rows.build());
      return this;
    }

    /** Adds a table with one row for each object. */
    public <R> Builder table(TableOf<R> table, Iterable<? extends R> rows) {
      return table(table.rows(rows));
    }

    public Builder value(ValueSpec spec, double number) {
      values.add(new ResultValue(spec, number));
      return this;
    }

    public Builder value(ValueSpec spec, boolean flag) {
      return value(spec, flag ? 1 : 0);
    }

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

    public Builder status(String words) {
      status = words;
      return this;
    }

    public Builder caveat(String words) {
      caveat = Optional.of(words);
      return this;
    }

    public Builder remark(String sentence) {
      remarks.add(sentence);
      return this;
    }

    public Builder warn(
        String code,
        Function<Settings, Place> place,
        String template,
        @Nullable Object... arguments) {
      findings.add(new ResultWarning(code, Message.of(template, arguments), place));
      return this;
    }

    public Builder sheet(AdviceSheet given) {
      sheet = Optional.of(given);
      return this;
    }

    public Builder product(Product given) {
      product = Optional.of(given);
      return this;
    }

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
