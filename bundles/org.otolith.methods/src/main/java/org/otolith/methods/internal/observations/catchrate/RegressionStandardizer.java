package org.otolith.methods.internal.observations.catchrate;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.CatchRate;
import org.otolith.core.internal.observations.catchrate.CatchRateFactor;
import org.otolith.core.internal.observations.catchrate.LogRetransformation;
import org.otolith.core.internal.observations.catchrate.LogbookRecords;
import org.otolith.core.internal.observations.catchrate.MultiplicativeCatchRateModel;
import org.otolith.core.internal.statistics.TailProbabilities;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** The multiplicative model, with its coefficients and its analysis of variance. */
final class RegressionStandardizer implements CatchRateStandardizer {
  private static final int MOST_COEFFICIENTS = 3000;
  private static final int FEWEST_FOR_APPROXIMATE = 50;

  static final Declarations DECLARED = new Declarations();

  static final Setting<LogRetransformation> CORRECTION =
      DECLARED.word(
          "correction",
          LogRetransformation.EXACT,
          "How the fitted logarithm becomes the index: the mean without bias, the mean by Gavaris's"
              + " form for large samples, or the median.");

  private static final TableSpec EFFECTS =
      DECLARED.openTable(
          "effects",
          "Effects",
          "For a year, the log catch rate of the standard. Otherwise the log of the fishing"
              + " power against it.",
          ColumnSpec.key("factor"),
          ColumnSpec.key("category"),
          ColumnSpec.value("effect"),
          ColumnSpec.value("se"),
          ColumnSpec.value("power"),
          ColumnSpec.value("records"));
  private static final TableSpec ANOVA =
      DECLARED.openTable(
          "anova",
          "Analysis of variance",
          "Each factor's squares are what it adds to all the others, so they need not sum to"
              + " the model's.",
          ColumnSpec.key("source"),
          ColumnSpec.value("df"),
          ColumnSpec.value("squares"),
          ColumnSpec.value("mean_square"),
          ColumnSpec.value("f"),
          ColumnSpec.value("p").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("share", Unit.PERCENT));
  private static final TableSpec FROM_POWERS =
      DECLARED.openTable(
          "from_powers",
          "Catch over standardized effort",
          "Each record's effort times its fitted power, as in the method of fishing power.",
          ColumnSpec.YEAR,
          ColumnSpec.value("index"));

  private final Settings step;
  private final IntToDoubleFunction weight;
  private final TableRows effects;
  private final TableRows anova;
  private final TableRows fromPowers;
  private final CatchRateResiduals residuals;

  /** Takes the weights by row of the table. */
  RegressionStandardizer(Settings step, RecordGroups groups, IntToDoubleFunction weight) {
    this.step = step;
    this.weight = weight;
    effects = EFFECTS.after(groups.keys()).rows();
    anova = ANOVA.after(groups.keys()).rows();
    fromPowers = FROM_POWERS.after(groups.keys()).rows();
    residuals = new CatchRateResiduals(groups);
  }

  static void check(CatchRateGroup fishery, Settings step) {
    CatchRateFactor widest =
        Collections.max(fishery.book().factors(), Comparator.comparingInt(CatchRateFactor::size));
    if (fishery.book().factors().stream().mapToInt(CatchRateFactor::size).sum()
        > MOST_COEFFICIENTS) {
      throw new ProblemException(
          "limit-exceeded",
          step.place(UsableTripRecords.FACTORS),
          "there are more than %s categories, %s of them of %s; group them into classes, or drop"
              + " that factor",
          MOST_COEFFICIENTS,
          widest.size(),
          widest.name());
    }
  }

  @Override
  public List<CatchRate> index(CatchRateGroup fishery, Result.Builder result, Progress progress) {
    LogbookRecords book = fishery.book();
    List<Integer> standard = fishery.standard(step.get(CatchRateMethod.STANDARD).orElse(Map.of()));
    MultiplicativeCatchRateModel model =
        CoreProblemLocator.at(
            step.place(UsableTripRecords.FACTORS),
            fishery.where(),
            () ->
                new MultiplicativeCatchRateModel(
                    book,
                    standard,
                    record -> weight.applyAsDouble(fishery.row().applyAsInt(record)),
                    progress::poll));
    model.confounded().stream()
        .findFirst()
        .ifPresent(
            names ->
                result.warn(
                    "confounded-factors",
                    own -> own.place(UsableTripRecords.FACTORS),
                    "%sthese always go together, so their effects are left empty, though the index"
                        + " is sound: %s; drop a factor that another includes",
                    fishery.where(),
                    names));
    if (step.get(CORRECTION) == LogRetransformation.APPROXIMATE
        && model.freedom() < FEWEST_FOR_APPROXIMATE) {
      result.warn(
          "biased-correction",
          own -> own.place(CORRECTION),
          "%swith %s of freedom this correction runs high; use correction = exact",
          fishery.where(),
          Wording.count(model.freedom(), "degree"));
    }
    if (!standard.isEmpty()) {
      result.remark(
          "The standard "
              + fishery.where().replaceFirst(", $", " ")
              + "is "
              + IntStream.range(0, standard.size())
                  .mapToObj(k -> book.factors().get(k + 1).describe(standard.get(k)))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    effects(fishery, model);
    anova(fishery, model);
    double[] byPower = book.pooled(record -> Math.exp(model.logPower(record)));
    IntStream.range(0, byPower.length)
        .forEach(
            year ->
                fromPowers.add(
                    fishery.group().row(Cell.of(fishery.year(year)), Cell.of(byPower[year]))));
    residuals.add(fishery, model);
    return IntStream.range(0, book.years().size())
        .mapToObj(year -> model.index(year, step.get(CORRECTION)))
        .toList();
  }

  private void effects(CatchRateGroup fishery, MultiplicativeCatchRateModel model) {
    for (int k = 0; k < fishery.book().factors().size(); k++) {
      CatchRateFactor factor = fishery.book().factors().get(k);
      int[] counts = new int[factor.size()];
      IntStream.range(0, fishery.book().size()).forEach(record -> counts[factor.of(record)]++);
      for (int category = 0; category < factor.size(); category++) {
        CatchRate effect = model.effect(k, category);
        effects.add(
            fishery
                .group()
                .row(
                    Cell.of(factor.name()),
                    Cell.of(factor.categories().get(category)),
                    Cell.of(effect.value()),
                    Cell.of(Math.sqrt(effect.variance())),
                    k == 0 ? Cell.EMPTY : Cell.of(Math.exp(effect.value())),
                    Cell.of(counts[category])));
      }
    }
  }

  private void anova(CatchRateGroup fishery, MultiplicativeCatchRateModel model) {
    // An exact fit leaves only rounding to test against.
    boolean testable = model.squares() > 1e-20 * fishery.book().size();
    BiConsumer<String, MultiplicativeCatchRateModel.Contribution> add =
        (source, part) -> {
          double mean = part.freedom() > 0 ? part.squares() / part.freedom() : Double.NaN;
          double f = testable && !source.equals("residual") ? mean / model.variance() : Double.NaN;
          anova.add(
              fishery
                  .group()
                  .row(
                      Cell.of(source),
                      Cell.of(part.freedom()),
                      Cell.of(part.squares()),
                      Cell.of(mean),
                      Cell.of(f),
                      Cell.of(TailProbabilities.ofF(f, part.freedom(), model.freedom())),
                      Cell.of(
                          model.totalSquares() > 0
                              ? 100 * part.squares() / model.totalSquares()
                              : Double.NaN)));
        };
    add.accept(
        "model",
        new MultiplicativeCatchRateModel.Contribution(
            model.rank() - 1, Math.max(0, model.totalSquares() - model.squares())));
    IntStream.range(0, fishery.book().factors().size())
        .forEach(k -> add.accept(fishery.book().factors().get(k).name(), model.contribution(k)));
    add.accept(
        "residual",
        new MultiplicativeCatchRateModel.Contribution(
            model.freedom(), testable ? model.squares() : 0));
  }

  @Override
  public void finish(Result.Builder result) {
    residuals.finish(result.table(anova).table(effects).table(fromPowers));
  }
}
