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
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.engine.internal.value.Value;

/** Builds plans. It remembers results, so keep one for as long as specs are rebuilt. */
public final class Engine {
  private final ResultCache cache = new ResultCache();

  /**
   * Reads the data and checks all that can be checked without computing. Cached results are used.
   */
  public Build check(Plan plan) {
    return run(new Task.Run(plan, cache, BuildMonitor.SILENT, false, 1));
  }

  /**
   * Runs every step whose needs are met, and then the checks.
   *
   * @throws CancellationException if the monitor cancels; what was finished stays cached
   */
  public Build build(Plan plan, int threads, BuildMonitor monitor) {
    Build build = run(new Task.Run(plan, cache, monitor, true, threads));
    cache.hold(
        plan.spec(), build.steps().stream().map(StepOutcome::digest).collect(Collectors.toSet()));
    return build;
  }

  public void forget() {
    cache.clear();
  }

  private static Build run(Task.Run run) {
    Plan plan = run.plan();
    Map<String, CompletableFuture<Node>> nodes = new LinkedHashMap<>();
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Math.max(1, Math.min(run.threads(), plan.definitions().size())));
    try {
      for (Definition definition : plan.definitions()) {
        Map<String, CompletableFuture<Node>> needs = pick(nodes, definition.needs());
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
    Acknowledging acknowledging = new Acknowledging(plan.acknowledgements());
    problems.addAll(acknowledging.apply(plan.problems()));
    Collection<Node> over = joined(nodes).values();
    over.forEach(node -> problems.addAll(node.problems()));
    Map<String, Value> values = new LinkedHashMap<>();
    joined(nodes).forEach((name, node) -> node.value().ifPresent(value -> values.put(name, value)));
    List<CheckOutcome> checks = new ArrayList<>();
    plan.checks()
        .forEach(
            check ->
                checks.add(
                    new Task(run, joined(pick(nodes, check.needs()))).evaluate(check, problems)));
    acknowledging.reportIdle(problems.all(), run.computes() && !problems.hasErrors(), problems);
    return new Build(
        plan,
        over.stream().flatMap(node -> node.step().stream()).toList(),
        List.copyOf(checks),
        values,
        problems.all(),
        List.copyOf(run.crashes()));
  }

  private static Node evaluate(
      Task.Run run, Definition definition, Map<String, CompletableFuture<Node>> needs) {
    Node node = new Task(run, joined(needs)).evaluate(definition);
    run.over().put(definition.name(), node);
    node.step().ifPresent(run.monitor()::finished);
    return node;
  }

  private static Map<String, CompletableFuture<Node>> pick(
      Map<String, CompletableFuture<Node>> nodes, List<String> names) {
    Map<String, CompletableFuture<Node>> picked = new LinkedHashMap<>();
    names.forEach(name -> picked.put(name, Objects.requireNonNull(nodes.get(name))));
    return picked;
  }

  private static CompletableFuture<Void> all(Map<String, CompletableFuture<Node>> nodes) {
    return CompletableFuture.allOf(nodes.values().toArray(CompletableFuture<?>[]::new));
  }

  private static Map<String, Node> joined(Map<String, CompletableFuture<Node>> nodes) {
    Map<String, Node> joined = new LinkedHashMap<>();
    nodes.forEach((name, node) -> joined.put(name, node.join()));
    return joined;
  }
}
