package org.otolith.engine.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.plan.BuildPlan;

/**
 * What came of a plan. Its order is that of the plan, whatever the number of threads.
 *
 * @param values what each name stands for, unless it failed
 * @param crashes faults in the program itself; each is also among the problems
 */
public record BuildOutcome(
    BuildPlan plan,
    List<StepOutcome> steps,
    List<CheckOutcome> checks,
    Map<String, Value> values,
    List<Problem> problems,
    List<Throwable> crashes) {
  public boolean succeeded() {
    return problems.stream().noneMatch(Problem::isError);
  }

  public Optional<StepOutcome> step(String name) {
    return steps.stream().filter(step -> step.name().equals(name)).findFirst();
  }
}
