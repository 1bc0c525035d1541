package org.otolith.methods.internal.vpa;

import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.core.vpa.Fishing;
import org.otolith.core.vpa.OldestAgeRule;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;

/** How F at the oldest true age is found. */
public sealed interface OldestF {
  Setting<Span> AGES = Setting.required("ages", Types.RANGE, "The younger ages to average.");
  Setting<Double> RATIO =
      Setting.withDefault(
          "ratio", Types.number(Bounds.POSITIVE), Value.of(1), "Multiplies the mean.");
  Setting<Weighting> WEIGHTING =
      Setting.word(
          "weighting",
          Weighting.PLAIN,
          "Whether the mean is plain, or weighted by the numbers on 1 January.");

  Type<OldestF> TYPE =
      Types.series(Unit.NONE)
          .describedAs("a number or a series by year")
          .<OldestF>map(ByYear::new)
          .or(
              Types.call(
                      Signature.of(
                          "mean_of",
                          "The mean F of younger ages in the same year.",
                          AGES,
                          RATIO,
                          WEIGHTING))
                  .map(MeanOf::new));

  /** It is assumed. */
  record ByYear(Given f) implements OldestF {}

  /** It follows younger ages. */
  record MeanOf(Settings arguments) implements OldestF {
    public OldestAgeRule rule(Span trueAges, Fishing fishing) {
      Span ages = arguments.get(AGES);
      if (ages.first() < trueAges.first() || ages.last() >= trueAges.last()) {
        throw new ProblemException(
            "outside-data",
            arguments.place(AGES),
            "these must be ages of the stock below its oldest true age; choose within %s..%s",
            trueAges.first(),
            trueAges.last() - 1);
      }
      return new OldestAgeRule(ages, arguments.get(RATIO), arguments.get(WEIGHTING), fishing);
    }
  }
}
