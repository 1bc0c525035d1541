package org.otolith.methods.internal.assessment.separable;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.separable.CatchAtAgeEstimator;
import org.otolith.core.internal.assessment.separable.CatchErrorModel;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.fit.CatchabilityResults;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.LeastSquaresResults;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.index.ModelIndexSettings;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** A forward separable model, fitted to catches and indices. */
public final class CatchAtAgeMethod extends Method {
  /** Whose criterion the catches are fitted by. */
  private enum Likelihood {
    DOUBLEDAY,
    FOURNIER_ARCHIBALD
  }

  private static final SettingType<Double> SE = SettingTypes.POSITIVE;
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Optional<List<IndexSettings.Source>>> INDICES =
      DECLARED.optional("indices", ModelIndexSettings.TYPE, ModelIndexSettings.HELP);
  private static final Setting<Likelihood> LIKELIHOOD =
      DECLARED.word(
          "likelihood",
          Likelihood.DOUBLEDAY,
          "Least squares on the log catches at age, or a likelihood of the total catch and the"
              + " shares at age.");
  private static final Setting<Optional<List<Integer>>> BLOCKS =
      DECLARED.optional(
          "selection_blocks",
          SettingTypes.list(SettingTypes.whole(Bounds.ANY)),
          "Each year in which a new selection begins.");
  private static final Setting<Optional<Integer>> PLATEAU =
      DECLARED.optional(
          "selection_plateau",
          SettingTypes.WHOLE,
          "the age below the oldest true age",
          "The age from which selection is 1.");
  private static final Setting<Optional<Double>> TERMINAL_F =
      DECLARED.optional(
          "terminal_f",
          SE,
          "Fixes the last year's F at the plateau, which catches alone hardly determine.");
  private static final Setting<Double> CATCH_SE =
      DECLARED.number(
          "catch_se", SE, 0.2, "Under doubleday: the standard error of a log catch at age.");
  private static final Setting<Double> TOTAL_SE =
      DECLARED.number(
          "total_catch_se",
          SE,
          0.05,
          "Under fournier_archibald: that of the log of a year's catch in numbers.");
  private static final Setting<LocatedTable> SAMPLE_SIZE =
      DECLARED.number(
          "sample_size",
          SettingTypes.series(Unit.NONE),
          200,
          "Under fournier_archibald: the effective number of fish aged, as a number or by year.");
  private static final Setting<Double> INDEX_SE =
      DECLARED.number("index_se", SE, 0.3, "The standard error of a log index of weight 1.");

  private static final TableSpec SELECTION =
      DECLARED.table(
          "selection",
          "Selection at age",
          "For the block that begins in each year, with the standard error of its logarithm.",
          ColumnSpec.YEAR,
          ColumnSpec.AGE,
          ColumnSpec.value("selection"),
          ColumnSpec.value("cv"));
  private static final TableSpec SURVIVORS =
      DECLARED.table(
          "survivors",
          "Survivors",
          "Numbers on 1 January after the last catch, with the standard error of their logarithm.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS),
          ColumnSpec.value("cv"));
  private static final FigureSpec SELECTION_FIGURE =
      DECLARED.figure("selection", "Selection at age", "One line for each block of years.");

  public CatchAtAgeMethod() {
    super(
        "catch_at_age",
        "A separable model that is run forward, and fitted to catches and indices.",
        RepeatableAgeFit.DECLARED,
        DECLARED,
        CatchabilityResults.DECLARED,
        LeastSquaresResults.AT_AGE,
        IndexCohortConsistency.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = FitSettings.stock(settings, 2, problems);
    Stock stock = data.stock();
    AssessmentData observed =
        new AssessmentData(
            stock,
            settings
                .get(INDICES)
                .map(
                    sources ->
                        ModelIndexSettings.of(sources, settings.place(INDICES), data, problems))
                .orElse(List.of()));
    int plateau =
        settings
            .get(PLATEAU)
            .orElse(Math.max(stock.ages().first() + 1, stock.trueAges().last() - 1));
    if (!stock.ages().contains(plateau)) {
      problems.error(
          "outside-data",
          settings.place(PLATEAU),
          "the stock has ages %s only; choose within those",
          stock.ages());
    }
    List<Integer> blocks =
        settings.get(BLOCKS).orElse(List.of()).stream()
            .filter(year -> year != stock.years().first())
            .sorted()
            .distinct()
            .toList();
    if (!blocks.stream().allMatch(stock.years()::contains)) {
      problems.error(
          "outside-data",
          settings.place(BLOCKS),
          "the stock has years %s only; choose within those",
          stock.years());
    }
    if (observed.indices().isEmpty() && settings.get(TERMINAL_F).isEmpty()) {
      problems.warn(
          "poorly-determined",
          settings.place(),
          "catches alone hardly determine the last years; add indices, or assume terminal_f");
    }
    CatchAtAgeEstimator method =
        new CatchAtAgeEstimator(
            blocks,
            plateau,
            settings.get(TERMINAL_F).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
            catchErrors(settings, data, problems),
            settings.get(INDEX_SE),
            CatchabilityResults.leastSe(settings, problems));
    return progress -> {
      CatchAtAgeEstimator.Fit found =
          method.estimate(observed, new SearchSettings(progress::poll, true));
      return result(new RepeatableAgeFit(data, observed, method, found.model().estimate()), found);
    };
  }

  private static CatchErrorModel catchErrors(
      Settings settings, AssembledStock data, Problems problems) {
    boolean atAge = settings.get(LIKELIHOOD) == Likelihood.DOUBLEDAY;
    (atAge ? Stream.<Setting<?>>of(TOTAL_SE, SAMPLE_SIZE) : Stream.<Setting<?>>of(CATCH_SE))
        .filter(settings::isWritten)
        .forEach(
            setting ->
                problems.warn(
                    "no-effect",
                    settings.place(setting),
                    "'%s' has no effect under this likelihood; remove it, or choose the other",
                    setting.name()));
    if (atAge) {
      ZeroCatchWarnings.report(data, data.stock().ages(), problems);
      return new CatchErrorModel.AtAge(settings.get(CATCH_SE));
    }
    return new CatchErrorModel.Multinomial(
        settings.get(TOTAL_SE),
        ValuesByAgeOrYear.year(
            "sample_size",
            settings.get(SAMPLE_SIZE),
            data.stock().years(),
            Bounds.POSITIVE,
            problems));
  }

  private static Result result(RepeatableAgeFit fit, CatchAtAgeEstimator.Fit found) {
    LeastSquaresMinimum minimum = found.model().minimum();
    TableRows survivors = SURVIVORS.rows();
    for (int age : fit.data().stock().ages().stream().toArray()) {
      Dual fish = found.model().trial().numbers(fit.years().last() + 1, age);
      if (fish.value() > 0 || age > fit.data().stock().ages().first()) {
        survivors.add(fit.data().age(age), Cell.of(fish.value()), Cell.of(minimum.logSe(fish)));
      }
    }
    TableRows selection = SELECTION.rows();
    Map<Span, List<PlotPoint>> lines = new LinkedHashMap<>();
    for (CatchAtAgeEstimator.Selection one : found.selection()) {
      selection.add(
          Cell.of(one.block().first()),
          fit.data().age(one.age()),
          Cell.of(one.value().value()),
          Cell.of(minimum.logSe(one.value())));
      lines
          .computeIfAbsent(one.block(), block -> new ArrayList<>())
          .add(new PlotPoint(one.age(), one.value().value()));
    }
    Result.Builder result =
        LeastSquaresResults.of(fit, found.model())
            .table(survivors)
            .table(selection)
            .figure(
                SELECTION_FIGURE,
                Axis.AGE,
                Axis.fromZero("Selection", Unit.NONE),
                lines.entrySet().stream()
                    .map(
                        line ->
                            Mark.LINE.of(
                                line.getKey().first() + " to " + line.getKey().last(),
                                line.getValue()))
                    .toList())
            .remark(
                "The catch in the summary is that observed; the model's own is in the residuals.");
    if (!found.calibration().isEmpty()) {
      result.table(CatchabilityResults.of(found.calibration(), minimum));
    }
    IndexCohortConsistency.add(fit.assessment().data().indices(), result);
    return result.build();
  }
}
