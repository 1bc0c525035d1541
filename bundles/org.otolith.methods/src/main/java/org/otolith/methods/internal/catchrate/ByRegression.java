package org.otolith.methods.internal.catchrate;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.internal.catchrate.Factor;
import org.otolith.core.internal.catchrate.Logbook;
import org.otolith.core.internal.catchrate.Multiplicative;
import org.otolith.core.internal.catchrate.Rate;
import org.otolith.core.internal.catchrate.Retransformation;
import org.otolith.core.internal.series.Tails;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.records.Groups;

/** The multiplicative model, with its coefficients and its analysis of variance. */
final class ByRegression implements Standardizer {
  private static final int MOST_COEFFICIENTS = 3000;
  private static final int FEWEST_FOR_APPROXIMATE = 50;

  static final Setting<Retransformation> CORRECTION =
      Setting.word(
          "correction",
          Retransformation.EXACT,
          "How the fitted logarithm becomes the index: the mean without bias, the mean by Gavaris's"
              + " form for large samples, or the median.");

  private static final TableSpec EFFECTS =
      TableSpec.of(
              "effects",
              "Effects",
              "For a year, the log catch rate of the standard. Otherwise the log of the fishing"
                  + " power against it.",
              ColumnSpec.key("factor"),
              ColumnSpec.key("category"),
              ColumnSpec.value("effect"),
              ColumnSpec.value("se"),
              ColumnSpec.value("power"),
              ColumnSpec.value("records"))
          .opened();
  private static final TableSpec ANOVA =
      TableSpec.of(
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
              ColumnSpec.value("share", Unit.PERCENT))
          .opened();
  private static final TableSpec FROM_POWERS =
      TableSpec.of(
              "from_powers",
              "Catch over standardized effort",
              "Each record's effort times its fitted power, as in the method of fishing power.",
              ColumnSpec.YEAR,
              ColumnSpec.value("index"))
          .opened();

  private final Settings step;
  private final IntToDoubleFunction weight;
  private final Rows effects;
  private final Rows anova;
  private final Rows fromPowers;
  private final RateResiduals residuals;

  /** Takes the weights by row of the table. */
  ByRegression(Settings step, Groups groups, IntToDoubleFunction weight) {
    this.step = step;
    this.weight = weight;
    effects = EFFECTS.after(groups.keys()).rows();
    anova = ANOVA.after(groups.keys()).rows();
    fromPowers = FROM_POWERS.after(groups.keys()).rows();
    residuals = new RateResiduals(groups);
  }

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return RateResiduals.declare(
        declaration.settings(CORRECTION).tables(EFFECTS, ANOVA, FROM_POWERS));
  }

  static void check(Fishery fishery, Settings step) {
    Factor widest =
        Collections.max(fishery.book().factors(), Comparator.comparingInt(Factor::size));
    if (fishery.book().factors().stream().mapToInt(Factor::size).sum() > MOST_COEFFICIENTS) {
      throw new ProblemException(
          "limit-exceeded",
          step.place(Trips.FACTORS),
          "there are more than %s categories, %s of them of %s; group them into classes, or drop"
              + " that factor",
          MOST_COEFFICIENTS,
          widest.size(),
          widest.name());
    }
  }

  @Override
  public List<Rate> index(Fishery fishery, Result.Builder result, Progress progress) {
    Logbook book = fishery.book();
    List<Integer> standard = fishery.standard(step.get(CatchRateMethod.STANDARD).orElse(Map.of()));
    Multiplicative model =
        Messages.at(
            step.place(Trips.FACTORS),
            fishery.where(),
            () ->
                new Multiplicative(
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
                    own -> own.place(Trips.FACTORS),
                    "%sthese always go together, so their effects are left empty, though the index"
                        + " is sound: %s; drop a factor that another includes",
                    fishery.where(),
                    names));
    if (step.get(CORRECTION) == Retransformation.APPROXIMATE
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

  private void effects(Fishery fishery, Multiplicative model) {
    for (int k = 0; k < fishery.book().factors().size(); k++) {
      Factor factor = fishery.book().factors().get(k);
      int[] counts = new int[factor.size()];
      IntStream.range(0, fishery.book().size()).forEach(record -> counts[factor.of(record)]++);
      for (int category = 0; category < factor.size(); category++) {
        Rate effect = model.effect(k, category);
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

  private void anova(Fishery fishery, Multiplicative model) {
    // An exact fit leaves only rounding to test against.
    boolean testable = model.squares() > 1e-20 * fishery.book().size();
    BiConsumer<String, Multiplicative.Contribution> add =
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
                      Cell.of(Tails.ofF(f, part.freedom(), model.freedom())),
                      Cell.of(
                          model.totalSquares() > 0
                              ? 100 * part.squares() / model.totalSquares()
                              : Double.NaN)));
        };
    add.accept(
        "model",
        new Multiplicative.Contribution(
            model.rank() - 1, Math.max(0, model.totalSquares() - model.squares())));
    IntStream.range(0, fishery.book().factors().size())
        .forEach(k -> add.accept(fishery.book().factors().get(k).name(), model.contribution(k)));
    add.accept(
        "residual",
        new Multiplicative.Contribution(model.freedom(), testable ? model.squares() : 0));
  }

  @Override
  public void finish(Result.Builder result) {
    residuals.finish(result.table(anova).table(effects).table(fromPowers));
  }
}
