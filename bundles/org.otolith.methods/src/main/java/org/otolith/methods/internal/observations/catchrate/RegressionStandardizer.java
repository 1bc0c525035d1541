package org.otolith.methods.internal.observations.catchrate;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.CatchRate;
import org.otolith.core.internal.observations.catchrate.CatchRateAnova;
import org.otolith.core.internal.observations.catchrate.CatchRateAnova.Source;
import org.otolith.core.internal.observations.catchrate.CatchRateFactor;
import org.otolith.core.internal.observations.catchrate.LogRetransformation;
import org.otolith.core.internal.observations.catchrate.LogbookRecords;
import org.otolith.core.internal.observations.catchrate.MultiplicativeCatchRateModel;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** The multiplicative model, with its coefficients and its analysis of variance. */
final class RegressionStandardizer {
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
          "For a year, the log catch rate of the standard. Otherwise the log of the fishing power"
              + " against it.",
          ColumnSpec.key("factor"),
          ColumnSpec.key("category"),
          ColumnSpec.value("effect"),
          ColumnSpec.value("se"),
          ColumnSpec.value("power"),
          ColumnSpec.value("records"));
  private static final TableOf<Source> ANOVA =
      DECLARED.openTable(
          "anova",
          "Analysis of variance",
          "Each factor's squares are what it adds to all the others, so they need not sum to the"
              + " model's.",
          ColumnOf.nameKey("source", Source::name),
          ColumnOf.value("df", Source::freedom),
          ColumnOf.value("squares", Source::squares),
          ColumnOf.value("mean_square", Source::meanSquare),
          ColumnOf.value("f", Source::f),
          ColumnOf.number(ColumnSpec.value("p").shown(ColumnSpec.Rounding.EACH), Source::p),
          ColumnOf.value("share", Unit.PERCENT, Source::percent));
  private static final TableSpec FROM_POWERS =
      DECLARED.openTable(
          "from_powers",
          "Catch over standardized effort",
          "Each record's effort times its fitted power, as in the method of fishing power.",
          ColumnSpec.YEAR,
          ColumnSpec.value("index"));

  private final Settings step;
  private final Result.Builder result;
  private final TableRows effects;
  private final TableRows anova;
  private final TableRows fromPowers;
  private final CatchRateResiduals residuals;

  RegressionStandardizer(Settings step, RecordGroups groups, Result.Builder result) {
    this.step = step;
    this.result = result;
    effects = groups.rows(EFFECTS);
    anova = groups.rows(ANOVA.spec());
    fromPowers = groups.rows(FROM_POWERS);
    residuals = new CatchRateResiduals(groups);
  }

  static void check(CatchRateGroup fishery, Settings step) {
    List<CatchRateFactor> factors = fishery.book().factors();
    CatchRateFactor widest =
        Collections.max(factors, Comparator.comparingInt(CatchRateFactor::size));
    if (factors.stream().mapToInt(CatchRateFactor::size).sum() > MOST_COEFFICIENTS) {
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

  /** Returns a group's index by the year's place in the logbook, given the weight of each row. */
  List<CatchRate> index(CatchRateGroup fishery, IntToDoubleFunction weight, Progress progress) {
    LogbookRecords book = fishery.book();
    List<Integer> standard = fishery.standard(step);
    IntToDoubleFunction ofRecord = fishery.byRecord(weight);
    MultiplicativeCatchRateModel model =
        CoreProblemLocator.at(
            step.place(UsableTripRecords.FACTORS),
            fishery.where(),
            () -> new MultiplicativeCatchRateModel(book, standard, ofRecord, progress::poll));
    if (!model.confounded().isEmpty()) {
      result.warn(
          "confounded-factors",
          settings -> settings.place(UsableTripRecords.FACTORS),
          "%sthese always go together, so their effects are left empty, though the index is sound:"
              + " %s; drop a factor that another includes",
          fishery.where(),
          model.confounded().get(0));
    }
    LogRetransformation correction = step.get(CORRECTION);
    if (correction == LogRetransformation.APPROXIMATE && model.freedom() < FEWEST_FOR_APPROXIMATE) {
      result.warn(
          "biased-correction",
          settings -> settings.place(CORRECTION),
          "%swith %s of freedom this correction runs high; use correction = exact",
          fishery.where(),
          Wording.count(model.freedom(), "degree"));
    }
    if (!standard.isEmpty()) {
      String categories =
          IntStream.range(0, standard.size())
              .mapToObj(k -> book.factors().get(k + 1).describe(standard.get(k)))
              .collect(Collectors.joining(", "));
      result.remark("The standard" + fishery.group().where() + " is " + categories + ".");
    }
    addEffects(fishery, model);
    ANOVA.addTo(anova, fishery.group().key(), CatchRateAnova.of(model, book));
    double[] byPower = book.pooled(record -> Math.exp(model.logPower(record)));
    for (int place : fishery.places()) {
      fromPowers.add(fishery.group().key(), fishery.year(place), byPower[place]);
    }
    residuals.add(fishery, model);
    return fishery.places().stream().map(place -> model.index(place, correction)).toList();
  }

  private void addEffects(CatchRateGroup fishery, MultiplicativeCatchRateModel model) {
    for (int k = 0; k < fishery.book().factors().size(); k++) {
      CatchRateFactor factor = fishery.book().factors().get(k);
      int[] counts = factor.counts();
      for (int category = 0; category < factor.size(); category++) {
        CatchRate effect = model.effect(k, category);
        Cell name = Cell.of(factor.categories().get(category));
        List<Cell> key = fishery.group().keyWith(Cell.of(factor.name()), name);
        double power = k == 0 ? Double.NaN : Math.exp(effect.value());
        effects.add(key, effect.value(), Math.sqrt(effect.variance()), power, counts[category]);
      }
    }
  }

  void finish() {
    residuals.finish(result.table(anova).table(effects).table(fromPowers));
  }
}
