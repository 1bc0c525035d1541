package org.otolith.methods.internal.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Rerun;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.KeyFigure;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Item;
import org.otolith.engine.internal.value.Located;
import org.otolith.engine.internal.value.Tables;
import org.otolith.engine.internal.value.Unavailable;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Fit;

/** Reruns any step over the values of one setting. */
public final class SensitivityMethod implements Method {
  private static final Type<List<Located>> ANY =
      Type.of(
          "a list of values, or a range",
          value ->
              value instanceof Value.Range
                  || (value instanceof Value.Items list
                      && !list.items().isEmpty()
                      && list.items().stream().allMatch(item -> item.key().isEmpty())),
          (located, setting) ->
              located.value() instanceof Value.Range range
                  ? whole(range.span(), located)
                  : items((Value.Items) located.value()));
  private static final Setting<Rerun> OF = Setting.required("of", Rerun.TYPE, "The step to rerun.");
  private static final Setting<String> SETTING =
      Setting.required(
          "setting",
          Types.TEXT,
          "A setting of that step or of any that it rests on, as \"natural_mortality\" or"
              + " \"cod.natural_mortality\"; or the name of data that they use.");
  private static final Setting<Optional<List<Located>>> VALUES =
      Setting.optional("values", ANY, "What it is set to in turn. A word is written in quotes.");
  private static final Setting<Optional<List<Located>>> MULTIPLIERS =
      Setting.optional(
          "multipliers",
          ANY,
          "Instead, what it is multiplied by in turn, which keeps a pattern at age.");

  private static final TableSpec PROFILE =
      TableSpec.of(
          "profile",
          "Profile",
          "For each value, all the values that the step gives, and for a fit its summary of the"
              + " last year, in the units of result files. A flag is 1 or 0.",
          ColumnSpec.key("setting"),
          ColumnSpec.key("quantity"),
          ColumnSpec.value("result"));
  private static final FigureSpec FIGURE =
      FigureSpec.of(
          "profile", "Profile", "Drawn for numbers, and for results that change with them.");
  private static final int MOST_RUNS = 200;
  private static final int MOST_PANELS = 6;

  private static final Declaration DECLARATION =
      Overlay.declare(
              Declaration.of(
                      "sensitivity",
                      "Reruns any step over the values of one setting, as a profile.")
                  .tables(PROFILE)
                  .figures(FIGURE))
          .details(
              "For each value, everything between that setting and the step is evaluated again, as"
                  + " if the spec had been edited. Up to "
                  + MOST_RUNS
                  + " values may be tried. For a fit the runs are also compared as by `compare`,"
                  + " with the step as written first.",
              "A run that fails is left out, and one that did not converge is kept. Either gets a"
                  + " warning at its value, and marks the results as not final. Warnings that the"
                  + " step as written does not have are passed on.")
          .example(
              "sensitivity m { of = calibrated  setting = \"natural_mortality\"  values = [0.1,"
                  + " 0.15, 0.2, 0.25, 0.3] }")
          .settings(OF, SETTING, VALUES, MULTIPLIERS)
          .build();

  /** One value, and what came of it. */
  private record Tried(Cell label, String name, Result result) {}

  private static List<Located> whole(Span span, Located range) {
    return span.stream()
        .limit(MOST_RUNS + 1)
        .mapToObj(one -> new Located(Value.of(one), range.place()))
        .toList();
  }

  private static List<Located> items(Value.Items list) {
    if (Tables.isPending(list)) {
      throw new Unavailable();
    }
    // A series of one row serves as a number.
    return list.items().stream()
        .map(Item::value)
        .map(
            one ->
                one.value() instanceof Value.Data data
                        && data.table().rowCount() == 1
                        && data.table().values().size() == 1
                    ? new Located(Tables.number(one), one.place())
                    : one)
        .toList();
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  private static List<Located> tried(Settings settings) {
    return settings.get(VALUES).or(() -> settings.get(MULTIPLIERS)).orElseThrow();
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Rerun step = settings.get(OF);
    Rerun.Variable variable = step.find(settings.get(SETTING), settings.place(SETTING));
    boolean scaled = settings.get(MULTIPLIERS).isPresent();
    if (scaled == settings.get(VALUES).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          settings.place(),
          "sensitivity needs either values or multipliers; give one of the two");
    }
    List<Located> values = tried(settings);
    List<Cell> labels =
        IntStream.range(0, values.size()).mapToObj(i -> label(values.get(i).value(), i)).toList();
    if (values.size() > MOST_RUNS || labels.stream().distinct().count() < labels.size()) {
      throw new ProblemException(
          "limit-exceeded",
          settings.place(scaled ? MULTIPLIERS : VALUES),
          "sensitivity takes up to %s values, each once; remove some",
          MOST_RUNS);
    }
    List<Rerun.Change> changes =
        values.stream()
            .map(
                value ->
                    scaled
                        ? variable.times(
                            new Located(
                                Value.of(Types.number(Bounds.ANY).read(value, "multipliers")),
                                value.place()))
                        : variable.to(value))
            .toList();
    Result written = step.result().orElseThrow(Unavailable::new);
    String what = variable.name().substring(variable.name().indexOf('.') + 1);
    return progress -> {
      Result.Builder result =
          Result.builder()
              .status(
                  variable.name()
                      + " at "
                      + Wording.count(values.size(), scaled ? "multiple" : "value"));
      List<Tried> trials =
          trials(
              progress.each("run", changes.size(), i -> changes.get(i).run()),
              labels,
              what + (scaled ? " x " : " = "),
              settings,
              result);
      profile(trials, scaled ? "Multiplier of " + what : what, result);
      fitOf(written)
          .ifPresent(
              base ->
                  new Overlay(
                          Stream.concat(
                                  Stream.of(new Overlay.Run("As written", base)),
                                  trials.stream()
                                      .flatMap(
                                          trial ->
                                              fitOf(trial.result)
                                                  .map(fit -> new Overlay.Run(trial.name, fit))
                                                  .stream()))
                              .toList())
                      .add(result));
      return result.build();
    };
  }

  private static Cell label(Value value, int index) {
    if (value instanceof Value.Quantity quantity) {
      return quantity.unit() == Unit.NONE
          ? Cell.of(quantity.number())
          : Cell.of(quantity.unit().after(Numbers.exact(quantity.number())));
    }
    return Cell.of(
        value instanceof Value.Text text
            ? text.text()
            : value instanceof Value.Range range
                ? range.span().toString()
                : value instanceof Value.Step step
                    ? step.name()
                    : value instanceof Value.Flag || value instanceof Value.None
                        ? value.describe()
                        : "item " + (index + 1));
  }

  private static List<Tried> trials(
      List<Rerun.Outcome> outcomes,
      List<Cell> labels,
      String prefix,
      Settings settings,
      Result.Builder result) {
    List<Tried> trials = new ArrayList<>();
    int troubled = 0;
    for (int i = 0; i < outcomes.size(); i++) {
      Rerun.Outcome outcome = outcomes.get(i);
      int index = i;
      String name = prefix + labels.get(i).written();
      outcome.result().ifPresent(found -> trials.add(new Tried(labels.get(index), name, found)));
      outcome.problems().stream()
          .limit(3)
          .forEach(
              problem ->
                  result.warn(
                      problem.code(),
                      step -> tried(step).get(index).place(),
                      "with %s%s%s",
                      name,
                      outcome.result().isEmpty() ? " there is no result: " : ": ",
                      problem.content()));
      troubled += outcome.result().isEmpty() || !outcome.caveats().isEmpty() ? 1 : 0;
    }
    if (trials.isEmpty()) {
      throw new ProblemException(
          "no-estimate",
          settings.place(),
          "no value gives a result%s",
          outcomes.get(0).problems().stream()
              .findFirst()
              .map(problem -> ". With the first, " + problem.message())
              .orElse("; try others"));
    }
    if (troubled > 0) {
      result.caveat("has " + troubled + " of " + outcomes.size() + " runs that failed");
    }
    return trials;
  }

  private static Optional<Fit> fitOf(Result result) {
    return result
        .product()
        .filter(Fit.class::isInstance)
        .map(Fit.class::cast)
        .filter(
            fit -> !(fit instanceof AgeStructuredFit aged && aged.data().stock().isSingleCohort()));
  }

  private static List<KeyFigure> figures(Result result) {
    Stream<KeyFigure> first =
        fitOf(result)
            .map(
                fit ->
                    fit.standard().stream()
                        .map(
                            one ->
                                new KeyFigure(
                                    one.word(), fit.at(one, fit.years().last()), one.unit)))
            .orElseGet(
                () ->
                    result.headline().stream()
                        .filter(
                            figure ->
                                result.values().stream()
                                    .noneMatch(value -> value.number() == figure.number()))
                        .map(
                            figure ->
                                new KeyFigure(
                                    Column.normalise(figure.label()),
                                    figure.number(),
                                    figure.unit())));
    return Stream.concat(
            first,
            result.values().stream()
                .map(
                    value ->
                        new KeyFigure(value.spec().name(), value.number(), value.spec().unit())))
        .toList();
  }

  private static void profile(List<Tried> trials, String across, Result.Builder result) {
    Rows rows = PROFILE.rows();
    Map<Axis, List<Point>> lines = new LinkedHashMap<>();
    for (Tried trial : trials) {
      for (KeyFigure figure : figures(trial.result)) {
        rows.add(trial.label, Cell.of(figure.label()), Cell.of(figure.number()));
        if (trial.label.isNumber()
            && !Set.of("iterations", "mean_square", "starts_agreeing").contains(figure.label())) {
          lines
              .computeIfAbsent(Axis.free(figure.label(), figure.unit()), axis -> new ArrayList<>())
              .add(new Point(trial.label.number(), figure.number()));
        }
      }
    }
    List<Panel> panels =
        lines.entrySet().stream()
            .filter(line -> line.getValue().stream().mapToDouble(Point::y).distinct().count() > 1)
            .limit(MOST_PANELS)
            .map(
                line ->
                    Panel.of(
                        "",
                        Axis.free(across, Unit.NONE),
                        line.getKey(),
                        Layer.of(
                            Layer.Mark.LINE,
                            "",
                            line.getValue().stream()
                                .sorted(Comparator.comparingDouble(Point::x))
                                .toList())))
            .toList();
    result.table(rows);
    if (!panels.isEmpty()) {
      result.figure(FIGURE, panels);
    }
  }
}
