package org.otolith.engine.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.figure.Figure;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.RerunnableStep;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.ResultFile;
import org.otolith.api.result.ResultTable;
import org.otolith.api.result.ResultValue;
import org.otolith.api.setting.Settings;
import org.otolith.engine.internal.catalogue.Plugin;
import org.otolith.engine.internal.catalogue.PluginFailure;
import org.otolith.engine.internal.eval.CheckComparison;
import org.otolith.engine.internal.eval.ExpressionEvaluator;
import org.otolith.engine.internal.eval.ValueDigest;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plan.CheckStatement;
import org.otolith.engine.internal.plan.Definition;

/** The work on one definition or check, once all that it needs is over. */
final class DefinitionTask {
  private final Run run;
  private final Problems problems = new Problems();
  private final ExpressionEvaluator evaluator;
  private final List<String> blockers;
  private final List<String> caveats;
  private final long started = System.nanoTime();
  private CompletionState state = CompletionState.DONE;
  private String digest = "";

  /** The plug-in whose step this task works on, if it is one. */
  private Optional<Plugin> plugin = Optional.empty();

  /**
   * What the tasks of one build share.
   *
   * @param over what became of each definition, once it is over
   */
  record Run(
      BuildPlan plan,
      ResultCache cache,
      BuildMonitor monitor,
      boolean computes,
      int threads,
      List<Throwable> crashes,
      Map<String, DefinitionOutcome> over) {
    Run(BuildPlan plan, ResultCache cache, BuildMonitor monitor, boolean computes, int threads) {
      this(
          plan,
          cache,
          monitor,
          computes,
          threads,
          new CopyOnWriteArrayList<>(),
          new ConcurrentHashMap<>());
    }

    void stopIfCancelled() {
      if (monitor.isCancelled()) {
        throw new CancellationException();
      }
    }
  }

  DefinitionTask(Run run, Map<String, DefinitionOutcome> needs) {
    this.run = run;
    evaluator =
        new ExpressionEvaluator(
            name ->
                Objects.requireNonNull(needs.get(name))
                    .value()
                    .orElseThrow(ValueUnavailableException::new),
            run.plan().files(),
            problems);
    blockers = DefinitionOutcome.gather(needs.values(), DefinitionOutcome::failures);
    caveats = DefinitionOutcome.gather(needs.values(), DefinitionOutcome::caveats);
  }

  DefinitionOutcome evaluate(Definition definition) {
    if (definition instanceof Definition.Step step) {
      return step(step);
    }
    if (definition instanceof Definition.Data data) {
      Optional<Value> value = attempt(data.place(), () -> evaluator.evaluate(data.value()).value());
      return new DefinitionOutcome(value, Optional.empty(), failures(data), caveats, found());
    }
    Definition.Broken broken = (Definition.Broken) definition;
    state = CompletionState.FAILED;
    problems.addAll(List.of(broken.fault()));
    Optional<StepOutcome> outcome =
        broken
            .method()
            .map(method -> outcome(broken, method, Optional.empty(), List.of(), Optional.empty()));
    return new DefinitionOutcome(Optional.empty(), outcome, failures(broken), caveats, found());
  }

  CheckOutcome evaluate(CheckStatement check, Problems all) {
    Optional<String> agreement =
        attempt(check.place(), () -> CheckComparison.run(check, evaluator, problems));
    all.addAll(found());
    String detail =
        agreement
            .or(
                () ->
                    problems.all().stream()
                        .filter(Problem::isError)
                        .map(Problem::message)
                        .findFirst())
            .orElse(blockers.isEmpty() ? "" : "it needs " + Wording.list(blockers));
    return new CheckOutcome(check, state, detail, caveats);
  }

  private DefinitionOutcome step(Definition.Step step) {
    Declaration declaration = step.method().declaration();
    plugin =
        run.plan().plugins().stream()
            .filter(loaded -> loaded.methods().contains(declaration.name()))
            .findFirst();
    Optional<Result> result = attempt(step.place(), () -> result(step));
    StepOutcome outcome =
        outcome(
            step,
            declaration.name(),
            Optional.of(declaration),
            ShownSetting.of(declaration.signature(), step.body(), ""),
            result);
    return new DefinitionOutcome(
        Optional.of(
            new Value.Step(
                step.name(),
                declaration,
                result,
                digest,
                Optional.of(new StepWithDependencies(run, step)))),
        Optional.of(outcome),
        failures(step),
        outcome.caveats(),
        found());
  }

  private Result result(Definition.Step step) {
    Declaration declaration = step.method().declaration();
    Settings settings = evaluator.bind(declaration.signature(), step.body());
    Computation computation =
        CoreProblemLocator.located(settings, () -> step.method().prepare(settings, problems));
    problems.stopOnErrors();

    boolean reruns =
        declaration.signature().settings().stream()
            .anyMatch(setting -> setting.type().equals(RerunnableStep.TYPE));
    String key =
        reruns
            ? withPlugins(
                new StepWithDependencies(run, step).digest(ValueDigest.of(settings)),
                run.plan().plugins())
            : withPlugins(ValueDigest.of(settings), plugin.stream().toList());
    // The product of an input step holds the places of its cells, which may have moved.
    Optional<Result> cached = declaration.input() ? Optional.empty() : run.cache().find(key);
    if (!run.computes() && !declaration.input() && cached.isEmpty()) {
      throw new ValueUnavailableException();
    }
    Result result =
        cached.orElseGet(
            () -> CoreProblemLocator.located(settings, () -> compute(step, computation)));
    requireDeclared(declaration, result);
    if (cached.isPresent()) {
      state = CompletionState.CACHED;
    } else if (!declaration.input()) {
      run.cache().keep(key, result);
    }
    result
        .findings()
        .forEach(
            finding ->
                problems.warn(
                    finding.code(), finding.place().apply(settings), "%s", finding.message()));
    digest = key;
    return result;
  }

  /** Makes a key that holds for only one loading of these plug-ins, since a jar may change. */
  private static String withPlugins(String key, List<Plugin> plugins) {
    return key
        + plugins.stream().map(loaded -> " " + loaded.loaderName()).collect(Collectors.joining());
  }

  private Result compute(Definition.Step step, Computation computation) {
    Progress progress =
        new Progress() {
          @Override
          public void report(String detail) {
            run.stopIfCancelled();
            run.monitor().running(step.name(), detail);
          }

          @Override
          public void poll() {
            run.stopIfCancelled();
          }

          @Override
          public int threads() {
            return run.threads();
          }
        };
    progress.report("");
    return computation.run(progress);
  }

  private static void requireDeclared(Declaration declaration, Result result) {
    boolean declared =
        result.tables().stream()
                .map(ResultTable::spec)
                .allMatch(
                    given -> declaration.tables().stream().anyMatch(spec -> spec.allows(given)))
            && result.values().stream()
                .map(ResultValue::spec)
                .allMatch(declaration.values()::contains)
            && result.figures().stream().map(Figure::spec).allMatch(declaration.figures()::contains)
            && result.files().stream().map(ResultFile::spec).allMatch(declaration.files()::contains)
            && declaration
                .gives()
                .map(kind -> result.product().filter(kind.type()::isInstance).isPresent())
                .orElse(true);
    if (!declared) {
      throw new IllegalStateException(
          "the result of " + declaration.name() + " is not as declared");
    }
  }

  private <T> Optional<T> attempt(Place place, Supplier<T> work) {
    run.stopIfCancelled();
    try {
      T result = work.get();
      problems.stopOnErrors();
      return Optional.of(result);
    } catch (ProblemException e) {
      problems.addAll(e.problems());
    } catch (ValueUnavailableException e) {
      state = blockers.isEmpty() ? CompletionState.CHECKED : CompletionState.BLOCKED;
      if (state == CompletionState.CHECKED && run.computes()) {
        crash(place, new IllegalStateException("a value was never computed", e));
      }
      if (!problems.hasErrors()) {
        return Optional.empty();
      }
    } catch (CancellationException e) {
      throw e;
    } catch (OutOfMemoryError e) {
      problems.error("out-of-memory", place, "%s", Wording.outOfMemory());
    } catch (Exception | Error e) {
      // A plug-in may throw anything, even a checked exception if it is not written in Java.
      crash(place, e);
    }
    state = CompletionState.FAILED;
    return Optional.empty();
  }

  private void crash(Place place, Throwable e) {
    run.crashes().add(e);
    // A built-in step, such as a retrospective, may be running the code of a plug-in's fit.
    Optional<Plugin> blamed =
        run.plan().plugins().stream()
            .filter(loaded -> loaded.isOnStackOf(e))
            .findFirst()
            .or(() -> plugin);
    if (blamed.isPresent()) {
      problems.error(
          "plugin-failed", place, "%s %s", blamed.get().label(), PluginFailure.describe(e));
      return;
    }
    problems.error(
        "internal-error",
        place,
        "Otolith itself failed here (%s); please report it, with the output of --debug",
        e.getMessage());
  }

  private List<Problem> found() {
    return new WarningAcknowledger(run.plan().acknowledgements()).apply(problems.all());
  }

  private List<String> failures(Definition definition) {
    return state == CompletionState.FAILED
        ? Stream.concat(blockers.stream(), Stream.of(definition.name())).toList()
        : blockers;
  }

  private StepOutcome outcome(
      Definition step,
      String method,
      Optional<Declaration> declaration,
      List<ShownSetting> settings,
      Optional<Result> result) {
    List<String> all =
        Stream.concat(
                result
                    .flatMap(Result::caveat)
                    .map(caveat -> "step '" + step.name() + "' " + caveat)
                    .stream(),
                caveats.stream())
            .toList();
    return new StepOutcome(
        step.name(),
        step.place(),
        method,
        declaration,
        settings,
        state,
        result,
        digest,
        all,
        blockers,
        found(),
        Duration.ofNanos(System.nanoTime() - started));
  }
}
