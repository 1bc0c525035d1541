package org.otolith.engine.internal.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Problems;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plan.Definition;

/** Builds plans. It remembers results, so keep one for as long as specs are rebuilt. */
public final class BuildEngine {
  private final ResultCache cache = new ResultCache();

  /**
   * Reads the data and checks all that can be checked without computing. Cached results are used.
   */
  public BuildOutcome check(BuildPlan plan) {
    return run(new DefinitionTask.Run(plan, cache, BuildMonitor.SILENT, false, 1));
  }

  /**
   * Runs every step whose needs are met, and then the checks.
   *
   * @throws CancellationException if the monitor cancels; what was finished stays cached
   */
  public BuildOutcome build(BuildPlan plan, int threads, BuildMonitor monitor) {
    BuildOutcome build = run(new DefinitionTask.Run(plan, cache, monitor, true, threads));
    cache.hold(
        plan.spec(), build.steps().stream().map(StepOutcome::digest).collect(Collectors.toSet()));
    return build;
  }

  public void forget() {
    cache.clear();
  }

  private static BuildOutcome run(DefinitionTask.Run run) {
    BuildPlan plan = run.plan();
    Map<String, CompletableFuture<DefinitionOutcome>> nodes = new LinkedHashMap<>();
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Math.max(1, Math.min(run.threads(), plan.definitions().size())));
    try {
      for (Definition definition : plan.definitions()) {
        Map<String, CompletableFuture<DefinitionOutcome>> needs = pick(nodes, definition.needs());
        nodes.put(
            definition.name(),
            all(needs).thenApplyAsync(over -> evaluate(run, definition, needs), pool));
      }
      all(nodes).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof CancellationException cancelled) {
        throw cancelled;
      }
      throw e;
    } finally {
      pool.shutdown();
    }
    Problems problems = new Problems();
    WarningAcknowledger acknowledging = new WarningAcknowledger(plan.acknowledgements());
    problems.addAll(acknowledging.apply(plan.problems()));
    Collection<DefinitionOutcome> over = joined(nodes).values();
    over.forEach(node -> problems.addAll(node.problems()));
    Map<String, Value> values = new LinkedHashMap<>();
    joined(nodes).forEach((name, node) -> node.value().ifPresent(value -> values.put(name, value)));
    List<CheckOutcome> checks = new ArrayList<>();
    plan.checks()
        .forEach(
            check ->
                checks.add(
                    new DefinitionTask(run, joined(pick(nodes, check.needs())))
                        .evaluate(check, problems)));
    acknowledging.reportIdle(problems.all(), run.computes() && !problems.hasErrors(), problems);
    return new BuildOutcome(
        plan,
        over.stream().flatMap(node -> node.step().stream()).toList(),
        List.copyOf(checks),
        values,
        problems.all(),
        List.copyOf(run.crashes()));
  }

  private static DefinitionOutcome evaluate(
      DefinitionTask.Run run,
      Definition definition,
      Map<String, CompletableFuture<DefinitionOutcome>> needs) {
    DefinitionOutcome node = new DefinitionTask(run, joined(needs)).evaluate(definition);
    run.over().put(definition.name(), node);
    node.step().ifPresent(run.monitor()::finished);
    return node;
  }

  private static Map<String, CompletableFuture<DefinitionOutcome>> pick(
      Map<String, CompletableFuture<DefinitionOutcome>> nodes, List<String> names) {
    Map<String, CompletableFuture<DefinitionOutcome>> picked = new LinkedHashMap<>();
    names.forEach(name -> picked.put(name, Objects.requireNonNull(nodes.get(name))));
    return picked;
  }

  private static CompletableFuture<Void> all(
      Map<String, CompletableFuture<DefinitionOutcome>> nodes) {
    return CompletableFuture.allOf(nodes.values().toArray(CompletableFuture<?>[]::new));
  }

  private static Map<String, DefinitionOutcome> joined(
      Map<String, CompletableFuture<DefinitionOutcome>> nodes) {
    Map<String, DefinitionOutcome> joined = new LinkedHashMap<>();
    nodes.forEach((name, node) -> joined.put(name, node.join()));
    return joined;
  }
}
