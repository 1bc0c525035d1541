package org.otolith.methods.internal.assessment.separable;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.StockData;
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
import org.otolith.core.internal.assessment.separable.CatchAtAgeEstimator.Selection;
import org.otolith.core.internal.assessment.separable.CatchErrorModel;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.OptimizerSettings;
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

/** A forward separable model, fitted to catches and indices. */
public final class CatchAtAgeMethod extends Method {
  /** The authors of the criterion by which the catches are fitted. */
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
  private static final TableSpec SURVIVORS =
      DECLARED.table(
          "survivors",
          "Survivors",
          "Numbers on 1 January after the last catch, with the standard error of their logarithm.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS),
          ColumnSpec.value("cv"));
  private static final TableSpec SELECTION =
      DECLARED.table(
          "selection",
          "Selection at age",
          "For the block that begins in each year, with the standard error of its logarithm.",
          ColumnSpec.YEAR,
          ColumnSpec.AGE,
          ColumnSpec.value("selection"),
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
    StockData data = FitSettings.stock(settings, 2, problems);
    Stock stock = data.stock();
    AssessmentData observed =
        settings
            .get(INDICES)
            .map(
                sources ->
                    ModelIndexSettings.read(sources, settings.place(INDICES), data, problems))
            .orElse(new AssessmentData(stock, List.of()));
    int usualPlateau = Math.max(stock.ages().first() + 1, stock.trueAges().last() - 1);
    int plateau = settings.get(PLATEAU).orElse(usualPlateau);
    if (!stock.ages().contains(plateau)) {
      problems.error(
          "outside-data",
          settings.place(PLATEAU),
          "the stock has ages %s only; choose within those",
          stock.ages());
    }
    Set<Integer> blocks = new TreeSet<>(settings.get(BLOCKS).orElse(List.of()));
    blocks.remove(stock.years().first());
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
    CatchAtAgeEstimator estimator =
        new CatchAtAgeEstimator(
            List.copyOf(blocks),
            plateau,
            settings.get(TERMINAL_F).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
            catchErrors(settings, data, problems),
            settings.get(INDEX_SE),
            CatchabilityResults.leastSe(settings, problems));
    return progress -> {
      CatchAtAgeEstimator.Fit found =
          estimator.estimate(observed, new OptimizerSettings(progress::poll, true));
      return result(
          new RepeatableAgeFit(data, observed, estimator, found.model().estimate()), found);
    };
  }

  private static CatchErrorModel catchErrors(Settings settings, StockData data, Problems problems) {
    boolean atAge = settings.get(LIKELIHOOD) == Likelihood.DOUBLEDAY;
    List<Setting<?>> unused = atAge ? List.of(TOTAL_SE, SAMPLE_SIZE) : List.of(CATCH_SE);
    for (Setting<?> setting : unused) {
      if (settings.isWritten(setting)) {
        problems.warn(
            "no-effect",
            settings.place(setting),
            "'%s' has no effect under this likelihood; remove it, or choose the other",
            setting.name());
      }
    }
    if (atAge) {
      SeparableVpaMethod.warnOfZeroCatches(data, data.stock().ages(), problems);
      return new CatchErrorModel.AtAge(settings.get(CATCH_SE));
    }
    LocatedTable sizes = settings.get(SAMPLE_SIZE);
    Span years = data.stock().years();
    return new CatchErrorModel.Multinomial(
        settings.get(TOTAL_SE),
        ValuesByAgeOrYear.year("sample_size", sizes, years, Bounds.POSITIVE, problems));
  }

  private static Result result(RepeatableAgeFit fit, CatchAtAgeEstimator.Fit found) {
    LeastSquaresMinimum minimum = found.model().minimum();
    Span ages = fit.data().stock().ages();
    TableRows survivors = SURVIVORS.rows();
    for (int age : ages) {
      Dual fish = found.model().trial().numbers(fit.years().last() + 1, age);
      if (fish.value() > 0 || age > ages.first()) {
        survivors.add(List.of(fit.data().age(age)), fish.value(), minimum.logSe(fish));
      }
    }
    TableRows selection = SELECTION.rows();
    Map<String, List<PlotPoint>> byBlock = new LinkedHashMap<>();
    for (Selection row : found.selection()) {
      List<Cell> keys = List.of(Cell.of(row.block().first()), fit.data().age(row.age()));
      selection.add(keys, row.value().value(), minimum.logSe(row.value()));
      String years = row.block().first() + " to " + row.block().last();
      PlotPoint point = new PlotPoint(row.age(), row.value().value());
      byBlock.computeIfAbsent(years, label -> new ArrayList<>()).add(point);
    }
    List<PlotLayer> lines = new ArrayList<>();
    byBlock.forEach((years, points) -> lines.add(Mark.LINE.of(years, points)));
    Result.Builder result = LeastSquaresResults.of(fit, found.model());
    result.table(survivors).table(selection);
    result.figure(SELECTION_FIGURE, Axis.AGE, Axis.fromZero("Selection", Unit.NONE), lines);
    result.remark(
        "The catch in the summary is that observed; the model's own is in the residuals.");
    if (!found.calibration().isEmpty()) {
      result.table(CatchabilityResults.of(found.calibration(), minimum));
    }
    IndexCohortConsistency.add(fit.assessment().data().indices(), result);
    return result.build();
  }
}
