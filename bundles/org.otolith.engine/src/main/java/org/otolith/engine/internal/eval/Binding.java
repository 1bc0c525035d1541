package org.otolith.engine.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.plan.Body;
import org.otolith.engine.internal.value.Located;

/** Gives each declared setting its value, and checks its type. */
record Binding(Evaluator evaluator, Problems problems) {
  Settings bind(Signature signature, Optional<String> label, Body body) {
    Attempts attempts = new Attempts(problems);
    attempts.fail(body.faults());
    List<Settings.Entry> entries = new ArrayList<>();
    for (Setting<?> setting : signature.settings()) {
      // A misspelt setting is most likely the missing one, and is reported already.
      boolean misspelt =
          body.faults().stream()
              .anyMatch(fault -> fault.suggestion().equals(Optional.of(setting.name())));
      if (!misspelt || body.find(setting.name()).isPresent()) {
        attempts.run(() -> entries.add(entry(signature, setting, body)));
      }
    }
    List<Settings> blocks = new ArrayList<>();
    for (Body.Block block : body.blocks()) {
      attempts.run(
          () ->
              blocks.add(
                  bind(
                      signature.block(block.name()).orElseThrow().signature(),
                      block.label(),
                      block.body())));
    }
    for (BlockRule rule : signature.blocks()) {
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
    return new Settings(signature, label, body.place(), List.copyOf(entries), List.copyOf(blocks));
  }

  private Settings.Entry entry(Signature signature, Setting<?> setting, Body body) {
    Optional<Body.Assignment> written = body.find(setting.name());
    Located value =
        written
            .map(assignment -> evaluator.evaluate(assignment.value()))
            .or(() -> setting.fallback().map(fallback -> new Located(fallback, body.place())))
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
    return new Settings.Entry(setting.name(), value, written.isPresent());
  }
}
