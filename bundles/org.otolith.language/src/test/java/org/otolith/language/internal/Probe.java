package org.otolith.language.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Formula;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;

/** A method with one of each kind of setting, as another plug-in might contribute it. */
public final class Probe extends Method {
  /** Hands a number on. */
  public record Total(double value) implements Product {}

  private static final ProductKind<Total> KIND = new ProductKind<>("a total", Total.class);
  private static final Setting<Double> X =
      Setting.number("x", SettingTypes.number(Unit.T, Bounds.ANY), 0, "A weight.");
  private static final Setting<Optional<Total>> OF =
      Setting.optional("of", SettingTypes.step(KIND), "A step to add.");
  private static final Setting<Boolean> SHAKY = Setting.flag("shaky", false, "Gives a caveat.");
  private static final Setting<Optional<Formula>> RULE =
      Setting.optional(
          "rule",
          Formula.type(
              List.of(
                  new Formula.Parameter("ssb", Unit.T), new Formula.Parameter("year", Unit.NONE)),
              Unit.T),
          "Added at 2000 t in 1990.");
  private static final BlockSpec OPTION =
      new BlockSpec(Signature.of("option", "More to add.", X), true, false);
  private static final BlockSpec INTERIM =
      new BlockSpec(Signature.of("interim", "More to add.", X), false, false);
  private static final ValueSpec TOTAL = ValueSpec.number("total", Unit.T, "All of it.");

  private final Consumer<Progress> onRun;

  public Probe(Consumer<Progress> onRun) {
    super("probe", "Adds up.", X, OF, SHAKY, RULE, OPTION, INTERIM, TOTAL, KIND);
    this.onRun = onRun;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    return progress -> {
      onRun.accept(progress);
      double total =
          settings.get(X)
              + settings.get(OF).map(Total::value).orElse(0.0)
              + settings.get(RULE).map(rule -> rule.at(2000, 1990)).orElse(0.0)
              + Stream.of(OPTION, INTERIM)
                  .flatMap(kind -> settings.blocks(kind).stream())
                  .mapToDouble(block -> block.get(X))
                  .sum();
      Result.Builder result = Result.builder().value(TOTAL, total).product(new Total(total));
      if (settings.get(SHAKY)) {
        result.caveat("is shaky").warn("doubtful-fit", step -> step.place(SHAKY), "shaky");
      }
      return result.build();
    };
  }
}
