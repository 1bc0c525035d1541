package org.otolith.methods.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.RerunnableStep;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** Reruns any step over the values of one setting. */
public final class SensitivityMethod extends Method {
  private static final int MOST_RUNS = 200;
  private static final SettingType<List<LocatedValue>> ANY_VALUES =
      ValueType.of(
          "a list of values, or a range",
          SensitivityMethod::isListOrRange,
          (given, name) -> items(given));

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
      DECLARED.optional(
          "values", ANY_VALUES, "What it is set to in turn. A word is written in quotes.");
  private static final Setting<Optional<List<LocatedValue>>> MULTIPLIERS =
      DECLARED.optional(
          "multipliers",
          ANY_VALUES,
          "Instead, what it is multiplied by in turn, which keeps a pattern at age.");

  public SensitivityMethod() {
    super(
        "sensitivity",
        "Reruns any step over the values of one setting, as a profile.",
        DECLARED,
        SensitivityProfile.DECLARED,
        RunOverlay.DECLARED);
  }

  private static boolean isListOrRange(Value value) {
    return value instanceof Value.Range
        || (value instanceof Value.Items list
            && !list.items().isEmpty()
            && list.items().stream().allMatch(item -> item.key().isEmpty()));
  }

  private static List<LocatedValue> items(LocatedValue given) {
    if (given.value() instanceof Value.Range range) {
      return range.span().stream()
          .limit(MOST_RUNS + 1)
          .mapToObj(number -> new LocatedValue(Value.of(number), given.place()))
          .toList();
    }
    if (TableConversions.isPending(given.value())) {
      throw new ValueUnavailableException();
    }
    return ((Value.Items) given.value())
        .items().stream().map(item -> simplest(item.value())).toList();
  }

  /** A series of one row serves as a number. */
  private static LocatedValue simplest(LocatedValue item) {
    return item.value() instanceof Value.Data data
            && data.table().rowCount() == 1
            && data.table().values().size() == 1
        ? new LocatedValue(TableConversions.number(item), item.place())
        : item;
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
    if (values.size() > MOST_RUNS || Set.copyOf(labels).size() < labels.size()) {
      throw new ProblemException(
          "limit-exceeded",
          settings.place(scaled ? MULTIPLIERS : VALUES),
          "sensitivity takes up to %s values, each once; remove some",
          MOST_RUNS);
    }
    List<RerunnableStep.Change> changes =
        values.stream()
            .map(value -> scaled ? variable.times(multiplier(value)) : variable.to(value))
            .toList();
    Result written = step.result().orElseThrow(ValueUnavailableException::new);
    String what = variable.name().substring(variable.name().lastIndexOf('.') + 1);
    return progress -> {
      List<RerunnableStep.Outcome> outcomes =
          progress.each("run", changes.size(), i -> changes.get(i).run());
      Result.Builder result = Result.builder();
      result.status(
          variable.name() + " at " + Wording.count(values.size(), scaled ? "multiple" : "value"));
      SensitivityProfile profile =
          profile(outcomes, labels, what + (scaled ? " x " : " = "), settings, result);
      profile.add(written, scaled ? "Multiplier of " + what : what, result);
      return result.build();
    };
  }

  private static LocatedValue multiplier(LocatedValue given) {
    double factor = ValueType.of(SettingTypes.number(Bounds.ANY)).read(given, MULTIPLIERS.name());
    return new LocatedValue(Value.of(factor), given.place());
  }

  private static Cell label(Value value, int index) {
    if (value instanceof Value.Quantity quantity) {
      return quantity.unit() == Unit.NONE
          ? Cell.of(quantity.number())
          : Cell.of(quantity.unit().after(NumberText.exact(quantity.number())));
    }
    if (value instanceof Value.Text text) {
      return Cell.of(text.text());
    }
    if (value instanceof Value.Range range) {
      return Cell.of(range.span().toString());
    }
    if (value instanceof Value.Step step) {
      return Cell.of(step.name());
    }
    boolean isWord = value instanceof Value.Flag || value instanceof Value.None;
    return Cell.of(isWord ? value.describe() : "item " + (index + 1));
  }

  /** Keeps the runs that have a result, and passes on the first problems of each run. */
  private static SensitivityProfile profile(
      List<RerunnableStep.Outcome> outcomes,
      List<Cell> labels,
      String prefix,
      Settings settings,
      Result.Builder result) {
    List<SensitivityProfile.Trial> trials = new ArrayList<>();
    int troubled = 0;
    for (int i : new Span(0, outcomes.size() - 1)) {
      RerunnableStep.Outcome outcome = outcomes.get(i);
      String name = prefix + labels.get(i).written();
      outcome
          .result()
          .ifPresent(found -> trials.add(new SensitivityProfile.Trial(labels.get(i), name, found)));
      String link = outcome.result().isEmpty() ? " there is no result: " : ": ";
      for (Problem problem : outcome.problems().stream().limit(3).toList()) {
        result.warn(
            problem.code(),
            step -> tried(step).get(i).place(),
            "with %s%s%s",
            name,
            link,
            problem.content());
      }
      troubled += outcome.result().isEmpty() || !outcome.caveats().isEmpty() ? 1 : 0;
    }
    if (trials.isEmpty()) {
      List<Problem> first = outcomes.get(0).problems();
      String why = first.isEmpty() ? "; try others" : ". With the first, " + first.get(0).message();
      throw new ProblemException("no-estimate", settings.place(), "no value gives a result%s", why);
    }
    if (troubled > 0) {
      result.caveat("has " + troubled + " of " + outcomes.size() + " runs that failed");
    }
    return new SensitivityProfile(trials);
  }
}
