package org.otolith.methods.internal.diagnostics;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.NamedProduct;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.fit.FitSettings;

/** Lays fits over each other. */
public final class CompareMethod extends Method {
  private static final Declarations DECLARED = new Declarations();
  private static final Setting<List<NamedProduct<Fit>>> OF =
      DECLARED.required(
          "of",
          SettingTypes.list(SettingTypes.namedStep(Fit.ANY)),
          "Two fits or more, of any methods. The first is the base.");

  public CompareMethod() {
    super(
        "compare",
        "Lays fits over each other, and tabulates their differences.",
        DECLARED,
        RunOverlay.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    List<NamedProduct<Fit>> fits = settings.get(OF);
    if (fits.size() < 2) {
      throw new ProblemException(
          "too-few-data",
          settings.place(OF),
          "a comparison needs two fits or more; list them, as in [fit, other]");
    }
    Set<String> seen = new HashSet<>();
    NamedProduct<Fit> base = fits.get(0);
    for (NamedProduct<Fit> named : fits) {
      FitSettings.requireYears(named.product(), settings, named.place());
      if (!seen.add(named.name())) {
        problems.error(
            "given-twice", named.place(), "'%s' is listed twice; remove one", named.name());
      }
      for (SummaryQuantity quantity : List.of(SummaryQuantity.RECRUITS, SummaryQuantity.FBAR)) {
        if (definedDifferently(quantity, named.product(), base.product())) {
          problems.warn(
              "not-comparable",
              named.place(),
              "'%s' and '%s' have %s of other ages or weights, so those do not compare; define them"
                  + " alike",
              named.name(),
              base.name(),
              quantity.word());
        }
      }
    }
    RunOverlay overlay =
        new RunOverlay(
            fits.stream().map(named -> new RunOverlay.Run(named.name(), named.product())).toList());
    if (overlay.sharedYear().isEmpty()) {
      problems.error("not-aligned", settings.place(OF), "these fits share no year; compare others");
    }
    return progress ->
        overlay
            .addTo(Result.builder())
            .status(fits.size() + " runs, against " + base.name())
            .build();
  }

  private static boolean definedDifferently(SummaryQuantity quantity, Fit fit, Fit base) {
    long weightings =
        Stream.of(fit, base)
            .flatMap(either -> either.as(AgeStructuredFit.class).stream())
            .map(AgeStructuredFit::fbarWeighting)
            .distinct()
            .count();
    return fit.lacks(quantity).isEmpty()
        && base.lacks(quantity).isEmpty()
        && (!fit.axis(quantity).equals(base.axis(quantity))
            || (quantity == SummaryQuantity.FBAR && weightings > 1));
  }
}
