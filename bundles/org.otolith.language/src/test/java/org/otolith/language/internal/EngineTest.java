package org.otolith.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.planning.SpecPlanner;

class EngineTest {
  private static final String CHAIN =
      """
      data d = csv("d.csv")
      probe a { x = d.x[1990] }
      probe b { of = a  x = 10 }
      probe c { x = 100 }
      """;

  @TempDir Path folder;
  private final BuildEngine engine = new BuildEngine();
  private final AtomicInteger runs = new AtomicInteger();
  private Consumer<Progress> onRun = progress -> runs.incrementAndGet();

  @BeforeEach
  void writeData() throws IOException {
    Files.writeString(folder.resolve("d.csv"), "year,x\n1990,1\n1991,2\n");
  }

  private BuildPlan plan(String text) throws IOException {
    return new SpecPlanner(new MethodCatalogue(List.of(new Probe(onRun))))
        .plan(Files.writeString(folder.resolve("spec.assess"), text));
  }

  private BuildOutcome build(String text) throws IOException {
    return engine.build(plan(text), 2, BuildMonitor.SILENT);
  }

  private static List<CompletionState> states(BuildOutcome build) {
    return build.steps().stream().map(StepOutcome::state).toList();
  }

  private static double total(BuildOutcome build, String step) {
    assertThat(build.problems()).isEmpty();
    return build
        .step(step)
        .orElseThrow()
        .result()
        .orElseThrow()
        .value("total")
        .orElseThrow()
        .number();
  }

  @Test
  void onlyWhatChangedRunsAgain() throws IOException {
    build(CHAIN);
    assertThat(states(build("// moved\n" + CHAIN.replace("x = 10 ", "x = 5 + 5"))))
        .containsOnly(CompletionState.CACHED);
    assertThat(states(build(CHAIN.replace("x = 10 ", "x = 20"))))
        .containsExactly(CompletionState.CACHED, CompletionState.DONE, CompletionState.CACHED);
    Files.writeString(folder.resolve("d.csv"), "year,x\n1990,1\n1991,9\n");
    assertThat(states(build(CHAIN))).containsOnly(CompletionState.CACHED);
    Files.writeString(folder.resolve("d.csv"), "year,x\n1990,3\n1991,9\n");
    BuildOutcome changed = build(CHAIN);
    assertThat(states(changed))
        .containsExactly(CompletionState.DONE, CompletionState.DONE, CompletionState.CACHED);
    assertThat(total(changed, "b")).isEqualTo(13);
    assertThat(runs).hasValue(6);
  }

  @Test
  void aChangedUnitOrCapturedValueIsAChange() throws IOException {
    assertThat(total(build("probe a { x = 2 t }"), "a")).isEqualTo(2);
    assertThat(total(build("probe a { x = 2 kt }"), "a")).isEqualTo(2000);
    assertThat(total(build("data k = 2 probe a { rule = (ssb) -> k * ssb }"), "a")).isEqualTo(4000);
    assertThat(total(build("data k = 3 probe a { rule = (ssb) -> k * ssb }"), "a")).isEqualTo(6000);
  }

  @Test
  void aCachedWarningFollowsItsLine() throws IOException {
    build("probe a { shaky = true }");
    BuildOutcome moved = build("\n\nprobe a { shaky = true }");
    assertThat(states(moved)).containsExactly(CompletionState.CACHED);
    assertThat(moved.problems())
        .singleElement()
        .extracting(problem -> problem.place().line())
        .isEqualTo(3);
  }

  @Test
  void independentStepsRunAtOnce() throws IOException {
    CountDownLatch both = new CountDownLatch(2);
    AtomicInteger met = new AtomicInteger();
    onRun =
        progress -> {
          both.countDown();
          try {
            met.addAndGet(both.await(1, TimeUnit.MINUTES) ? 1 : 0);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        };
    build("probe a { x = 1 } probe b { x = 2 }");
    assertThat(met).hasValue(2);
  }

  @Test
  void cancellingStopsARunningStepAndKeepsWhatWasDone() throws IOException {
    onRun =
        progress -> {
          runs.incrementAndGet();
          progress.report("working");
        };
    BuildMonitor impatient =
        new BuildMonitor() {
          @Override
          public boolean isCancelled() {
            return runs.get() == 2;
          }
        };
    String spec = "probe a { x = 1 } probe b { of = a } probe c { of = b }";
    BuildPlan plan = plan(spec);
    assertThatThrownBy(() -> engine.build(plan, 2, impatient))
        .isInstanceOf(CancellationException.class);
    assertThat(states(build(spec)))
        .containsExactly(CompletionState.CACHED, CompletionState.DONE, CompletionState.DONE);
  }

  @Test
  void aFailureStopsOnlyWhatDependsOnIt() throws IOException {
    BuildOutcome build =
        build(CHAIN.replace("1990", "1890") + "check b.total = 11\ncheck c.total = 100");
    assertThat(states(build))
        .containsExactly(CompletionState.FAILED, CompletionState.BLOCKED, CompletionState.DONE);
    assertThat(build.checks())
        .extracting(CheckOutcome::state)
        .containsExactly(CompletionState.BLOCKED, CompletionState.DONE);
    assertThat(build.problems()).hasSize(1);
  }

  @Test
  void aFaultInAMethodBecomesALocatedError() throws IOException {
    onRun =
        progress -> {
          throw new IllegalStateException("broken");
        };
    BuildOutcome build = build("\nprobe a {}");
    assertThat(build.crashes()).hasSize(1);
    assertThat(build.problems())
        .singleElement()
        .matches(problem -> problem.isError() && problem.place().line() == 2);
  }

  @Test
  void aCaveatReachesAllThatRestsOnIt() throws IOException {
    BuildOutcome build =
        build(
            "probe a { shaky = true } data half = a.total / 2 probe b { x = half } probe c {} check"
                + " b.total = 0");
    assertThat(build.steps())
        .extracting(StepOutcome::caveats)
        .containsExactly(List.of("step 'a' is shaky"), List.of("step 'a' is shaky"), List.of());
    assertThat(build.checks().get(0).caveats()).containsExactly("step 'a' is shaky");
  }

  @Test
  void checkingComputesNothingAndStillFindsUnknownResultsAndWrongUnits() throws IOException {
    assertThat(
            engine
                .check(plan(CHAIN + "probe e { x = b.total * 2 } check e.total = 1 kt"))
                .problems())
        .isEmpty();
    assertThat(engine.check(plan(CHAIN + "check b.totl = 1 check b.total = 3 cm")).problems())
        .hasSize(2);
    assertThat(runs).hasValue(0);
  }

  @Test
  void likeReplacesSettingsAndBlocksByName() throws IOException {
    BuildOutcome build =
        build(
            """
            probe b like a { x = 2  option "two" { x = 200 }  option "three" { x = 3000 } }
            probe a { x = 1  interim { x = 40000 }  option "one" { x = 10 }  option "two" { x = 100 } }
            """);
    assertThat(total(build, "a")).isEqualTo(40111);
    assertThat(total(build, "b")).isEqualTo(43212);
  }

  @Test
  void aFormulaTakesItsParametersByNameAndWithUnits() throws IOException {
    assertThat(
            total(
                build("probe a { rule = (year, ssb) -> min(ssb / 4, 1 kt) + (year - 1980) * 1 t }"),
                "a"))
        .isEqualTo(510);
    assertThat(
            total(
                build("data d = csv('d.csv') probe a { rule = (year) -> sum(d.x[year..1991]) }"),
                "a"))
        .isEqualTo(3);
  }

  @Test
  void anImportedStepKeepsItsOwnPathsAndIsReadOnce() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.writeString(inner.resolve("d.csv"), "x\n7\n");
    Files.writeString(inner.resolve("base.assess"), "probe a { x = csv('d.csv') }");
    Files.writeString(folder.resolve("middle.assess"), "import 'inner/base.assess'");
    assertThat(
            total(
                build("import 'middle.assess' import 'inner\\base.assess' probe b like a {}"), "b"))
        .isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "probe a { option { x = 1 } } | needs a label",
        "probe a { interim \"i\" { x = 1 } } | takes no label",
        "probe a { option \"o\" {} option \"o\" {} } | option \"o\" is given twice",
        "probe a { optoin \"o\" {} } | did you mean 'option'?",
        "probe a { option \"o\" { of = a } } | option has no setting 'of'",
        "probe a { rule = (sbb) -> 1 } | did you mean 'ssb'?",
        "probe a { rule = (ssb) -> ssb + 1 cm } | cannot join a weight",
        "probe a { rule = (ssb) -> 3 cm } | must be a weight",
        "probe a { rule = (ssb) -> csv(\"d.csv\") } | a formula cannot read a file"
      })
  void blocksAndFormulasAreCheckedAgainstTheirDeclarations(String spec, String message)
      throws IOException {
    assertThat(engine.check(plan(spec)).problems())
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains(message);
  }
}
