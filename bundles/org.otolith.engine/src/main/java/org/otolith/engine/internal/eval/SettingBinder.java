package org.otolith.engine.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.declaration.BoundSettings;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Signature;
import org.otolith.engine.internal.plan.PlannedExpression;
import org.otolith.engine.internal.plan.WrittenSettings;

/** Gives each declared setting its value, and checks its type. */
record SettingBinder(ExpressionEvaluator evaluator, Problems problems) {
  BoundSettings bind(Signature signature, Optional<String> label, WrittenSettings body) {
    return bind(signature, label, body, body);
  }

  /** Binds the body of a step, or of a block within that step. */
  private BoundSettings bind(
      Signature signature, Optional<String> label, WrittenSettings body, WrittenSettings step) {
    DeferredFailures attempts = new DeferredFailures(problems);
    attempts.fail(body.faults());
    List<BoundSettings.Entry> entries = new ArrayList<>();
    for (Setting<?> setting : signature.settings()) {
      // A misspelt setting is most likely the missing one, and is reported already.
      boolean misspelt =
          body.faults().stream()
              .anyMatch(fault -> fault.suggestion().equals(Optional.of(setting.name())));
      if (!misspelt || body.find(setting.name()).isPresent()) {
        attempts.run(() -> entries.add(entry(signature, DeclaredSetting.of(setting), body, step)));
      }
    }
    List<BoundSettings> blocks = new ArrayList<>();
    for (WrittenSettings.Block block : body.blocks()) {
      attempts.run(
          () ->
              blocks.add(
                  bind(
                      signature.block(block.name()).orElseThrow().signature(),
                      block.label(),
                      block.body(),
                      step)));
    }
    for (BlockSpec rule : signature.blocks()) {
      String name = rule.signature().name();
      if (rule.required() && body.blocks().stream().noneMatch(block -> block.name().equals(name))) {
        attempts.fail(
            List.of(
                Problem.error(
                    "missing-setting",
                    body.place(),
                    "%s needs a block '%s'; add %s%s { ... }",
                    signature.name(),
                    name,
                    name,
                    rule.labelled() ? " \"label\"" : "")));
      }
    }
    attempts.finish();
    return new BoundSettings(
        signature, label, body.place(), List.copyOf(entries), List.copyOf(blocks));
  }

  private BoundSettings.Entry entry(
      Signature signature, DeclaredSetting<?> setting, WrittenSettings body, WrittenSettings step) {
    Optional<WrittenSettings.Assignment> written = body.find(setting.name());
    LocatedValue value =
        written
            .map(assignment -> evaluator.evaluate(assignment.value()))
            .or(() -> setting.fallback().map(fallback -> new LocatedValue(fallback, body.place())))
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        body.place(),
                        "%s needs '%s'; add %s = ..., which is %s",
                        signature.name(),
                        setting.name(),
                        setting.name(),
                        setting.type().description()));
    setting.type().read(value, setting.name());
    if (!setting.needs().isEmpty()) {
      Optional<PlannedExpression> of = step.find("of").map(WrittenSettings.Assignment::value);
      if (of.isPresent() && evaluator.evaluate(of.get()).value() instanceof Value.Step fit) {
        setting.requireCapability(value, fit);
      }
    }
    return new BoundSettings.Entry(setting.name(), value, written.isPresent());
  }
}
