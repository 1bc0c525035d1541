package org.otolith.methods.internal.shared.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.api.figure.Axis;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Place;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.diagnostics.ResidualResampler;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/** A fit of any kind, as the steps that repeat and compare fits take it. */
public interface Fit extends Product {
  ProductKind<Fit> ANY = new ProductKind<>("a fit", Fit.class);
  Setting<Fit> ANY_OF = Setting.required("of", SettingTypes.step(ANY), "The fit.");

  /** The fit in a step's {@link #ANY_OF}, which must be by year. */
  static Fit byYear(Settings step) {
    Fit fit = step.get(ANY_OF);
    fit.requireYears(step, step.place(ANY_OF));
    return fit;
  }

  /** Fails if it is of a single cohort. */
  default void requireYears(Settings step, Place namedAt) {}

  Span years();

  /** Why it cannot give this. */
  Optional<String> lacks(SummaryQuantity indicator);

  /** NaN where it cannot give it. */
  double at(SummaryQuantity indicator, int year);

  Axis axis(SummaryQuantity indicator);

  /** In tonnes; NaN if that is not known. */
  double caught(int year);

  /** Empty without standard errors. */
  Optional<ConfidenceLimits> limits();

  /** Why it cannot be relied on, such as "did not converge". */
  Optional<String> fault();

  /** Made again without the later years. It throws {@link AssessmentException} if there is none. */
  Fit upTo(int year, Progress progress);

  /** Makes it again from resampled residuals. Both this and that may throw likewise. */
  BiFunction<RandomGenerator, Progress, Fit> resampler(ResidualResampler.Draw unit);

  default List<SummaryQuantity> all() {
    return Arrays.stream(SummaryQuantity.values()).filter(one -> lacks(one).isEmpty()).toList();
  }

  /** Those of the standard graphs, where biomass only stands in for SSB. */
  default List<SummaryQuantity> standard() {
    return Stream.of(
            lacks(SummaryQuantity.SSB).isEmpty() ? SummaryQuantity.SSB : SummaryQuantity.BIOMASS,
            SummaryQuantity.FBAR,
            SummaryQuantity.RECRUITS)
        .filter(one -> lacks(one).isEmpty())
        .toList();
  }
}
