package org.otolith.engine.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.plan.Body;
import org.otolith.engine.internal.plan.Expr;
import org.otolith.engine.internal.value.Value;

/**
 * A setting as a record of the build shows it.
 *
 * @param name with the heading of its block before it, if it is in one
 * @param text as written, or the default
 * @param absent whether it is neither written nor has a default other than none
 */
public record ShownSetting(String name, String text, boolean written, boolean absent) {
  static List<ShownSetting> of(Signature signature, Body body, String prefix) {
    List<ShownSetting> shown = new ArrayList<>();
    for (Setting<?> setting : signature.settings()) {
      Optional<Body.Assignment> written = body.find(setting.name());
      written
          .map(Body.Assignment::text)
          .or(setting::defaultText)
          .ifPresent(
              text ->
                  shown.add(
                      new ShownSetting(
                          prefix + setting.name(),
                          text,
                          written.isPresent(),
                          written.isEmpty()
                              && setting.fallback().equals(Optional.of(Value.NONE)))));
      if (written.isPresent()) {
        calls(written.get().value())
            .forEach(call -> shown.addAll(defaults(call, prefix + setting.name() + ".")));
      }
    }
    for (Body.Block block : body.blocks()) {
      shown.addAll(
          of(
              signature.block(block.name()).orElseThrow().signature(),
              block.body(),
              prefix + block.heading() + "."));
    }
    return shown.stream().distinct().toList();
  }

  private static Stream<Expr.Call> calls(Expr expr) {
    return expr instanceof Expr.Call call
        ? Stream.of(call)
        : expr.parts().stream().flatMap(ShownSetting::calls);
  }

  /** The arguments that a call leaves to their defaults, which its text does not show. */
  private static List<ShownSetting> defaults(Expr.Call call, String prefix) {
    return of(call.signature(), call.arguments(), prefix).stream()
        .filter(one -> !one.written && !one.absent)
        .toList();
  }
}
