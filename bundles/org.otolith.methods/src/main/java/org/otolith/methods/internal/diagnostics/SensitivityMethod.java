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
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.Fit;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.ListItem;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.RerunnableStep;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.HeadlineNumber;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** Reruns any step over the values of one setting. */
public final class SensitivityMethod extends Method {
  private static final SettingType<List<LocatedValue>> ANY =
      ValueType.of(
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
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<RerunnableStep> OF =
      DECLARED.required("of", RerunnableStep.TYPE, "The step to rerun.");
  private static final Setting<String> SETTING =
      DECLARED.required(
          "setting",
          SettingTypes.TEXT,
          "A setting of that step or of any that it rests on, as \"natural_mortality\" or"
              + " \"cod.natural_mortality\"; or the name of data that they use.");
  private static final Setting<Optional<List<LocatedValue>>> VALUES =
      DECLARED.optional("values", ANY, "What it is set to in turn. A word is written in quotes.");
  private static final Setting<Optional<List<LocatedValue>>> MULTIPLIERS =
      DECLARED.optional(
          "multipliers",
          ANY,
          "Instead, what it is multiplied by in turn, which keeps a pattern at age.");

  private static final TableSpec PROFILE =
      DECLARED.table(
          "profile",
          "Profile",
          "For each value, all the values that the step gives, and for a fit its summary of the"
              + " last year, in the units of result files. A flag is 1 or 0.",
          ColumnSpec.key("setting"),
          ColumnSpec.key("quantity"),
          ColumnSpec.value("result"));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "profile", "Profile", "Drawn for numbers, and for results that change with them.");
  private static final int MOST_RUNS = 200;
  private static final int MOST_PANELS = 6;

  /** One value, and what came of it. */
  private record Tried(Cell label, String name, Result result) {}

  private static List<LocatedValue> whole(Span span, LocatedValue range) {
    return span.stream()
        .limit(MOST_RUNS + 1)
        .mapToObj(one -> new LocatedValue(Value.of(one), range.place()))
        .toList();
  }

  private static List<LocatedValue> items(Value.Items list) {
    if (TableConversions.isPending(list)) {
      throw new ValueUnavailableException();
    }
    // A series of one row serves as a number.
    return list.items().stream()
        .map(ListItem::value)
        .map(
            one ->
                one.value() instanceof Value.Data data
                        && data.table().rowCount() == 1
                        && data.table().values().size() == 1
                    ? new LocatedValue(TableConversions.number(one), one.place())
                    : one)
        .toList();
  }

  public SensitivityMethod() {
    super(
        "sensitivity",
        "Reruns any step over the values of one setting, as a profile.",
        DECLARED,
        RunOverlay.DECLARED);
  }

  private static List<LocatedValue> tried(Settings settings) {
    return settings.get(VALUES).or(() -> settings.get(MULTIPLIERS)).orElseThrow();
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    RerunnableStep step = settings.get(OF);
    RerunnableStep.Variable variable = step.find(settings.get(SETTING), settings.place(SETTING));
    boolean scaled = settings.get(MULTIPLIERS).isPresent();
    if (scaled == settings.get(VALUES).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          settings.place(),
          "sensitivity needs either values or multipliers; give one of the two");
    }
    List<LocatedValue> values = tried(settings);
    List<Cell> labels =
        IntStream.range(0, values.size()).mapToObj(i -> label(values.get(i).value(), i)).toList();
    if (values.size() > MOST_RUNS || labels.stream().distinct().count() < labels.size()) {
      throw new ProblemException(
          "limit-exceeded",
          settings.place(scaled ? MULTIPLIERS : VALUES),
          "sensitivity takes up to %s values, each once; remove some",
          MOST_RUNS);
    }
    List<RerunnableStep.Change> changes =
        values.stream()
            .map(
                value ->
                    scaled
                        ? variable.times(
                            new LocatedValue(
                                Value.of(
                                    ValueType.of(SettingTypes.number(Bounds.ANY))
                                        .read(value, "multipliers")),
                                value.place()))
                        : variable.to(value))
            .toList();
    Result written = step.result().orElseThrow(ValueUnavailableException::new);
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
          .ifPresent(base -> RunOverlay.of("As written", base, runs(trials)).addTo(result));
      return result.build();
    };
  }

  private static List<RunOverlay.Run> runs(List<Tried> trials) {
    List<RunOverlay.Run> runs = new ArrayList<>();
    for (Tried trial : trials) {
      fitOf(trial.result).ifPresent(fit -> runs.add(new RunOverlay.Run(trial.name, fit)));
    }
    return runs;
  }

  private static Cell label(Value value, int index) {
    if (value instanceof Value.Quantity quantity) {
      return quantity.unit() == Unit.NONE
          ? Cell.of(quantity.number())
          : Cell.of(quantity.unit().after(NumberText.exact(quantity.number())));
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
      List<RerunnableStep.Outcome> outcomes,
      List<Cell> labels,
      String prefix,
      Settings settings,
      Result.Builder result) {
    List<Tried> trials = new ArrayList<>();
    int troubled = 0;
    for (int i = 0; i < outcomes.size(); i++) {
      RerunnableStep.Outcome outcome = outcomes.get(i);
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
        .filter(fit -> !fit.isSingleCohort());
  }

  private static List<HeadlineNumber> figures(Result result) {
    Stream<HeadlineNumber> first =
        fitOf(result)
            .map(
                fit ->
                    fit.standardQuantities().stream()
                        .map(
                            one ->
                                new HeadlineNumber(
                                    one.word(), fit.at(one, fit.years().last()), one.unit())))
            .orElseGet(
                () ->
                    result.headline().stream()
                        .filter(
                            figure ->
                                result.values().stream()
                                    .noneMatch(value -> value.number() == figure.number()))
                        .map(
                            figure ->
                                new HeadlineNumber(
                                    Column.normalise(figure.label()),
                                    figure.number(),
                                    figure.unit())));
    return Stream.concat(
            first,
            result.values().stream()
                .map(
                    value ->
                        new HeadlineNumber(
                            value.spec().name(), value.number(), value.spec().unit())))
        .toList();
  }

  private static void profile(List<Tried> trials, String across, Result.Builder result) {
    TableRows rows = PROFILE.rows();
    Map<Axis, List<PlotPoint>> lines = new LinkedHashMap<>();
    for (Tried trial : trials) {
      for (HeadlineNumber figure : figures(trial.result)) {
        rows.add(trial.label, Cell.of(figure.label()), Cell.of(figure.number()));
        if (trial.label.isNumber()
            && !Set.of("iterations", "mean_square", "starts_agreeing").contains(figure.label())) {
          lines
              .computeIfAbsent(Axis.free(figure.label(), figure.unit()), axis -> new ArrayList<>())
              .add(new PlotPoint(trial.label.number(), figure.number()));
        }
      }
    }
    List<PlotPanel> panels =
        lines.entrySet().stream()
            .filter(
                line -> line.getValue().stream().mapToDouble(PlotPoint::y).distinct().count() > 1)
            .limit(MOST_PANELS)
            .map(
                line ->
                    PlotPanel.of(
                        "",
                        Axis.free(across, Unit.NONE),
                        line.getKey(),
                        Mark.LINE.of(
                            "",
                            line.getValue().stream()
                                .sorted(Comparator.comparingDouble(PlotPoint::x))
                                .toList())))
            .toList();
    result.table(rows);
    if (!panels.isEmpty()) {
      result.figure(FIGURE, panels);
    }
  }
}
