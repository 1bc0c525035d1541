package org.otolith.methods.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.internal.replicate.Resampler;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Place;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;

/** A fit of any kind, as the steps that repeat and compare fits take it. */
public interface Fit extends Product {
  Kind<Fit> ANY = new Kind<>("a fit", Fit.class);
  Setting<Fit> ANY_OF = Setting.required("of", Types.step(ANY), "The fit.");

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
  Optional<String> lacks(Indicator indicator);

  /** NaN where it cannot give it. */
  double at(Indicator indicator, int year);

  Axis axis(Indicator indicator);

  /** In tonnes; NaN if that is not known. */
  double caught(int year);

  /** Empty without standard errors. */
  Optional<Limits> limits();

  /** Why it cannot be relied on, such as "did not converge". */
  Optional<String> fault();

  /** Made again without the later years. It throws {@link AssessmentException} if there is none. */
  Fit upTo(int year, Progress progress);

  /** Makes it again from resampled residuals. Both this and that may throw likewise. */
  BiFunction<RandomGenerator, Progress, Fit> resampler(Resampler.Draw unit);

  default List<Indicator> all() {
    return Arrays.stream(Indicator.values()).filter(one -> lacks(one).isEmpty()).toList();
  }

  /** Those of the standard graphs, where biomass only stands in for SSB. */
  default List<Indicator> standard() {
    return Stream.of(
            lacks(Indicator.SSB).isEmpty() ? Indicator.SSB : Indicator.BIOMASS,
            Indicator.FBAR,
            Indicator.RECRUITS)
        .filter(one -> lacks(one).isEmpty())
        .toList();
  }
}
