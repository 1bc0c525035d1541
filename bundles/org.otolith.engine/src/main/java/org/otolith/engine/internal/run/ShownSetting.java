package org.otolith.engine.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.value.Value;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Signature;
import org.otolith.engine.internal.plan.PlannedExpression;
import org.otolith.engine.internal.plan.WrittenSettings;

/**
 * A setting as a record of the build shows it.
 *
 * @param name with the heading of its block before it, if it is in one
 * @param text as written, or the default
 * @param absent whether it is neither written nor has a default other than none
 */
public record ShownSetting(String name, String text, boolean written, boolean absent) {
  static List<ShownSetting> of(Signature signature, WrittenSettings body, String prefix) {
    List<ShownSetting> shown = new ArrayList<>();
    for (Setting<?> setting : signature.settings()) {
      Optional<WrittenSettings.Assignment> written = body.find(setting.name());
      written
          .map(WrittenSettings.Assignment::text)
          .or(setting::defaultText)
          .ifPresent(
              text ->
                  shown.add(
                      new ShownSetting(
                          prefix + setting.name(),
                          text,
                          written.isPresent(),
                          written.isEmpty()
                              && DeclaredSetting.of(setting)
                                  .fallback()
                                  .equals(Optional.of(Value.NONE)))));
      if (written.isPresent()) {
        calls(written.get().value())
            .forEach(call -> shown.addAll(defaults(call, prefix + setting.name() + ".")));
      }
    }
    for (WrittenSettings.Block block : body.blocks()) {
      shown.addAll(
          of(
              signature.block(block.name()).orElseThrow().signature(),
              block.body(),
              prefix + block.heading() + "."));
    }
    return shown.stream().distinct().toList();
  }

  private static Stream<PlannedExpression.Call> calls(PlannedExpression expr) {
    return expr instanceof PlannedExpression.Call call
        ? Stream.of(call)
        : expr.parts().stream().flatMap(ShownSetting::calls);
  }

  /** Returns the arguments that a call leaves to their defaults, which its text does not show. */
  private static List<ShownSetting> defaults(PlannedExpression.Call call, String prefix) {
    return of(call.signature(), call.arguments(), prefix).stream()
        .filter(shown -> !shown.written && !shown.absent)
        .toList();
  }
}
