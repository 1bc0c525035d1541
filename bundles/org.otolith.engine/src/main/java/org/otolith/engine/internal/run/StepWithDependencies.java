package org.otolith.engine.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.MessageValues;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.RerunnableStep;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Severity;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.engine.internal.eval.ValueDigest;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.plan.PlannedExpression;
import org.otolith.engine.internal.plan.WrittenSettings;

/** One step of a build, with all the definitions that it rests on. */
record StepWithDependencies(DefinitionTask.Run run, Definition.Step step)
    implements RerunnableStep {
  @Override
  public String name() {
    return step.name();
  }

  @Override
  public Optional<Result> result() {
    return node(step.name()).step().flatMap(StepOutcome::result);
  }

  @Override
  public Optional<Value.Step> stepIn(String setting) {
    return step.body()
        .find(setting)
        .map(WrittenSettings.Assignment::value)
        .flatMap(
            value ->
                value instanceof PlannedExpression.Reference reference
                    ? node(reference.name()).value()
                    : Optional.empty())
        .filter(Value.Step.class::isInstance)
        .map(Value.Step.class::cast);
  }

  private DefinitionOutcome node(String name) {
    return Objects.requireNonNull(run.over().get(name));
  }

  /** Returns the step and all that it rests on, in the order of the plan. */
  private List<Definition> definitions() {
    Set<String> wanted = new HashSet<>(Set.of(step.name()));
    List<Definition> found = new ArrayList<>();
    List<Definition> all = run.plan().definitions();
    for (int i = all.size() - 1; i >= 0; i--) {
      if (wanted.contains(all.get(i).name())) {
        found.add(0, all.get(i));
        wanted.addAll(all.get(i).needs());
      }
    }
    return found;
  }

  /** A rerun depends on how values are made, and not only on what they now are. */
  String digest(String ofSettings) {
    ValueDigest digest = new ValueDigest().add(ofSettings);
    for (Definition definition : definitions()) {
      digest.add(definition.name());
      if (definition instanceof Definition.Data data) {
        digest.add(data.text());
      } else if (definition instanceof Definition.Step other) {
        ShownSetting.of(other.method().declaration().signature(), other.body(), "")
            .forEach(setting -> digest.add(setting.name()).add(setting.text()));
      }
    }
    run.plan().files().inputs().stream()
        .filter(input -> !input.path().toString().endsWith(BuildPlan.EXTENSION))
        .forEach(input -> digest.add(input.sha256()));
    return digest.hash();
  }

  @Override
  public Variable find(String name, Place place) {
    Map<String, Target> all = new LinkedHashMap<>();
    for (Definition definition : definitions()) {
      if (definition instanceof Definition.Step other) {
        other
            .method()
            .declaration()
            .signature()
            .settings()
            .forEach(
                setting ->
                    all.put(
                        other.name() + "." + setting.name(),
                        new Target(this, other, Optional.of(setting))));
      } else if (definition instanceof Definition.Data) {
        all.put(definition.name(), new Target(this, definition, Optional.empty()));
      }
    }
    List<String> matches =
        all.keySet().stream()
            .filter(known -> known.equals(name) || known.endsWith("." + name))
            .toList();
    // Data can be named no more fully, so its name wins.
    Target exact = all.get(matches.size() == 1 ? matches.get(0) : name);
    if (exact != null) {
      return exact;
    }
    if (!matches.isEmpty()) {
      throw new ProblemException(
          "unknown-name", place, "this could be %s; write one of those", Wording.list(matches));
    }
    List<String> choices =
        all.keySet().stream()
            .map(known -> name.contains(".") ? known : known.substring(known.lastIndexOf('.') + 1))
            .distinct()
            .toList();
    throw new ProblemException(
        "unknown-name",
        place,
        "'%s' rests on no setting or data called '%s'; %s",
        step.name(),
        name,
        Wording.suggest(name, choices));
  }

  private Outcome rerun(Definition replacement) {
    BuildMonitor quiet =
        new BuildMonitor() {
          @Override
          public boolean isCancelled() {
            return run.monitor().isCancelled();
          }
        };
    DefinitionTask.Run again =
        new DefinitionTask.Run(
            run.plan(),
            new ResultCache(),
            quiet,
            true,
            1,
            run.crashes(),
            new ConcurrentHashMap<>(run.over()));
    Set<String> changed = new HashSet<>();
    List<Problem> problems = new ArrayList<>();
    for (Definition definition : definitions()) {
      boolean replaced = definition.name().equals(replacement.name());
      if (replaced || !Collections.disjoint(definition.needs(), changed)) {
        Map<String, DefinitionOutcome> needs = new LinkedHashMap<>();
        definition
            .needs()
            .forEach(name -> needs.put(name, Objects.requireNonNull(again.over().get(name))));
        DefinitionOutcome node =
            new DefinitionTask(again, needs).evaluate(replaced ? replacement : definition);
        List<Kind> known = node(definition.name()).problems().stream().map(Kind::of).toList();
        node.problems().stream()
            .filter(
                problem -> problem.severity() != Severity.NOTE && !known.contains(Kind.of(problem)))
            .forEach(problems::add);
        again.over().put(definition.name(), node);
        changed.add(definition.name());
      }
    }
    DefinitionOutcome last = Objects.requireNonNull(again.over().get(step.name()));
    Optional<Result> result = last.step().flatMap(StepOutcome::result);
    return new Outcome(
        result,
        last.caveats(),
        problems.stream().filter(problem -> result.isPresent() || problem.isError()).toList());
  }

  /** A warning is not new because its figures have moved. */
  private record Kind(String code, String template, List<String> names, List<String> words) {
    static Kind of(Problem problem) {
      MessageValues values = MessageValues.of(problem.content());
      return new Kind(problem.code(), problem.content().template(), values.names(), values.words());
    }
  }

  /** A setting of a step, or data, which has none. */
  private record Target(
      StepWithDependencies lineage, Definition definition, Optional<Setting<?>> setting)
      implements Variable {
    @Override
    public String name() {
      return definition.name() + setting.map(declared -> "." + declared.name()).orElse("");
    }

    @Override
    public Change to(LocatedValue given) {
      LocatedValue value =
          given.value() instanceof Value.Text text
                  && setting
                      .filter(
                          declared -> ValueType.of(declared.type()).words().contains(text.text()))
                      .isPresent()
              ? new LocatedValue(new Value.Word(text.text()), given.place())
              : given;
      setting.ifPresent(declared -> ValueType.of(declared.type()).read(value, declared.name()));
      return change(new PlannedExpression.Constant(value.value(), value.place()));
    }

    @Override
    public Change times(LocatedValue factor) {
      Optional<PlannedExpression> present =
          definition instanceof Definition.Step step
              ? step.body()
                  .find(setting.orElseThrow().name())
                  .map(WrittenSettings.Assignment::value)
                  .or(
                      () ->
                          DeclaredSetting.of(setting.orElseThrow())
                              .fallback()
                              .filter(Value.Quantity.class::isInstance)
                              .map(value -> new PlannedExpression.Constant(value, factor.place())))
              : definition.expressions().stream().findFirst();
      PlannedExpression scaled =
          present.orElseThrow(
              () ->
                  factor.error(
                      "missing-setting",
                      "%s is not written, so there is nothing to multiply; write it in its step, as"
                          + " in natural_mortality = wg.natural_mortality",
                      name()));
      return change(
          new PlannedExpression.Apply(
              Operator.MULTIPLY,
              List.of(scaled, new PlannedExpression.Constant(factor.value(), factor.place())),
              factor.place()));
    }

    private Change change(PlannedExpression value) {
      Definition replacement =
          definition instanceof Definition.Step step
              ? new Definition.Step(
                  step.name(),
                  step.place(),
                  step.method(),
                  new WrittenSettings(
                          step.body().place(),
                          List.of(
                              new WrittenSettings.Assignment(
                                  setting.orElseThrow().name(), value, "")),
                          List.of(),
                          List.of())
                      .over(step.body()))
              : new Definition.Data(definition.name(), definition.place(), value, "");
      return () -> lineage.rerun(replacement);
    }
  }
}
