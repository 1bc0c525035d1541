package org.otolith.methods.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.core.internal.diagnostics.ResidualResampler;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.AgeStructuredFit;
import org.otolith.methods.internal.shared.fit.BootstrappedFit;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.fit.Fit;
import org.otolith.methods.internal.shared.fit.SummaryQuantity;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** Refits to fitted values with resampled residuals. */
public final class BootstrapMethod implements Method {

  private static final Setting<Integer> REPLICATES =
      Setting.withDefault(
          "replicates", SettingTypes.REPLICATES, Value.of(1000), "How many to make.");

  private static final Setting<Integer> FIRST =
      Setting.withDefault(
          "first_replicate",
          SettingTypes.REPLICATES,
          Value.of(1),
          "The number of the first, so that replicates can be split over runs.");
  private static final Setting<ResidualResampler.Draw> RESAMPLE =
      Setting.word(
          "resample",
          ResidualResampler.Draw.CELLS,
          "Whether residuals are drawn one by one, or as whole years of a fleet, which keeps any"
              + " error that its ages share.");

  private static final ColumnSpec REPLICATE = ColumnSpec.key("replicate");
  private static final List<SummaryQuantity> COLUMNS =
      List.of(
          SummaryQuantity.SSB,
          SummaryQuantity.FBAR,
          SummaryQuantity.RECRUITS,
          SummaryQuantity.BIOMASS);
  private static final List<String> PARTS = List.of("_low", "_median", "_high");
  private static final TableSpec SUMMARY =
      new TableSpec(
          "summary",
          "Medians and 95% limits",
          "The 2.5th, 50th and 97.5th percentiles of the replicates. Biomass is given where SSB is"
              + " not.",
          Stream.concat(
                  Stream.of(ColumnSpec.YEAR),
                  COLUMNS.stream()
                      .flatMap(
                          one ->
                              PARTS.stream()
                                  .map(part -> ColumnSpec.value(one.word() + part, one.unit))))
              .toList(),
          false);
  private static final TableSpec BIAS =
      SummaryQuantity.table(
          "bias",
          "Bias",
          "The mean of the replicates less the estimate, as a share of the estimate.",
          false,
          ColumnSpec.YEAR);
  private static final TableSpec CV =
      SummaryQuantity.table(
          "cv",
          "Coefficients of variation",
          "The standard deviation of the replicates over the estimate.",
          false,
          ColumnSpec.YEAR);
  private static final TableSpec LAST_YEAR =
      SummaryQuantity.table(
          "replicates",
          "The last year of each replicate",
          "Empty where it failed.",
          true,
          REPLICATE);
  private static final TableSpec SURVIVORS =
      new TableSpec(
          "survivors",
          "Survivors of each replicate",
          "Numbers on 1 January after the last catch.",
          List.of(REPLICATE, ColumnSpec.AGE, ColumnSpec.value("survivors", Unit.THOUSANDS)),
          true);
  private static final TableSpec FAILURES =
      TableSpec.of(
          "failures",
          "Failed replicates",
          "Why each failed, if any did.",
          REPLICATE,
          ColumnSpec.value("reason"));
  private static final FigureSpec FIGURE =
      FigureSpec.of(
          "limits", "Estimates and 95% limits", "The band holds the middle 95% of the replicates.");

  private static final Declaration DECLARATION =
      FailedReplicates.declare(
              Declaration.of(
                  "bootstrap", "Repeats a fit on resampled residuals, for its limits and bias."))
          .details(
              "Each replicate replaces every fitted observation by its fitted value times `exp(r)`,"
                  + " and is fitted with the same settings, from one start. r is drawn with"
                  + " replacement from the log residuals of the same fleet and age, or of the whole"
                  + " fleet if that age has fewer than five. They are first centred, and multiplied"
                  + " by `sqrt(n / (n - p))`. Catches are redrawn too in the methods that fit them."
                  + " Years outside an XSA's taper stay as they are.",
              "A production fit draws the residuals of each index, of its catches or of Schnute's"
                  + " regression, on the scale on which it fitted them.",
              "The limits are percentiles, and are not corrected for bias. They show the noise of"
                  + " the data under the model, and not the error of M, of the catches of a VPA, or"
                  + " of the model itself. "
                  + FailedReplicates.DETAILS)
          .example("bootstrap spread { of = calibrated  replicates = 200  seed = 1 }")
          .settings(Fit.ANY_OF, REPLICATES, ReplicateSettings.SEED, FIRST, RESAMPLE)
          .tables(SUMMARY, BIAS, CV, LAST_YEAR, SURVIVORS, FAILURES)
          .figures(FIGURE)
          .gives(BootstrappedFit.KIND)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Fit fit = Fit.byYear(settings);
    BiFunction<RandomGenerator, Progress, Fit> resampler =
        CoreProblemLocator.located(settings, () -> fit.resampler(settings.get(RESAMPLE)));
    ReplicateSettings.warnOfFew(settings, REPLICATES, problems);
    int seed = settings.get(ReplicateSettings.SEED);
    int first = settings.get(FIRST);
    return progress -> {
      List<BootstrapReplicate<Fit>> all =
          progress.each(
              "replicate",
              settings.get(REPLICATES),
              i ->
                  BootstrapReplicate.of(
                      first + i,
                      () -> resampler.apply(RandomStreams.of(seed, first + i), progress),
                      Fit::fault));
      Result.Builder result = Result.builder();
      BootstrappedFit replicates =
          new BootstrappedFit(fit, FailedReplicates.report(all, settings, result));
      summarise(replicates, result);
      list(fit, all, result);
      return result.product(replicates).build();
    };
  }

  private static void summarise(BootstrappedFit replicates, Result.Builder result) {
    Fit fit = replicates.fit();
    Span years = fit.years();
    Map<SummaryQuantity, List<ReplicateSummary>> all =
        Arrays.stream(SummaryQuantity.values())
            .collect(
                Collectors.toMap(
                    one -> one,
                    one -> years.stream().mapToObj(year -> replicates.spread(one, year)).toList()));
    BiFunction<SummaryQuantity, Integer, ReplicateSummary> spread =
        (one, year) -> Objects.requireNonNull(all.get(one)).get(year - years.first());
    TableRows summary = SUMMARY.rows();
    TableRows bias = SummaryQuantity.withholding(BIAS.rows(), List.of(fit));
    TableRows cv = SummaryQuantity.withholding(CV.rows(), List.of(fit));
    years.stream()
        .forEach(
            year -> {
              summary.add(
                  RowCells.of(
                      List.of(Cell.of(year)),
                      COLUMNS.stream()
                          .map(one -> spread.apply(one, year))
                          .flatMapToDouble(
                              one -> DoubleStream.of(one.low(), one.median(), one.high()))));
              bias.add(
                  SummaryQuantity.row(
                      one -> RunOverlay.relative(spread.apply(one, year).mean(), fit.at(one, year)),
                      Cell.of(year)));
              cv.add(
                  SummaryQuantity.row(
                      one ->
                          fit.at(one, year) > 0
                              ? spread.apply(one, year).sd() / fit.at(one, year)
                              : Double.NaN,
                      Cell.of(year)));
            });
    List<SummaryQuantity> shown = fit.standard();
    COLUMNS.stream()
        .filter(one -> !shown.contains(one))
        .forEach(
            one ->
                PARTS.forEach(
                    part ->
                        summary.withhold(
                            one.word() + part,
                            fit.lacks(one)
                                .orElse("biomass stands in only for an SSB that is lacking"))));
    result.table(summary).table(bias).table(cv);
    draw(fit, spread, result);
  }

  private static void draw(
      Fit fit,
      BiFunction<SummaryQuantity, Integer, ReplicateSummary> spread,
      Result.Builder result) {
    Span years = fit.years();
    List<SummaryQuantity> shown = fit.standard();
    result.figure(
        FIGURE,
        shown.stream()
            .map(
                one ->
                    PlotPanel.of(
                        "",
                        Axis.YEAR,
                        fit.axis(one),
                        PlotLayer.between(
                            years,
                            PlotLayer.Mark.BAND,
                            "",
                            year -> spread.apply(one, year).low(),
                            year -> spread.apply(one, year).high()),
                        PlotLayer.over(
                            years, PlotLayer.Mark.LINE, "Estimate", year -> fit.at(one, year)),
                        PlotLayer.over(
                            years,
                            PlotLayer.Mark.REFERENCE,
                            "Median",
                            year -> spread.apply(one, year).median())))
            .toList());
    SummaryQuantity lead = shown.get(0);
    result
        .headline(
            "Low " + lead.label + " " + years.last(),
            spread.apply(lead, years.last()).low(),
            lead.unit)
        .headline(
            "High " + lead.label + " " + years.last(),
            spread.apply(lead, years.last()).high(),
            lead.unit);
  }

  private static void list(Fit fit, List<BootstrapReplicate<Fit>> all, Result.Builder result) {
    TableRows lastYear = SummaryQuantity.withholding(LAST_YEAR.rows(), List.of(fit));
    TableRows survivors = SURVIVORS.rows();
    TableRows failures = FAILURES.rows();
    for (BootstrapReplicate<Fit> replicate : all) {
      Cell number = Cell.of(replicate.number());
      lastYear.add(
          SummaryQuantity.row(
              one ->
                  replicate.result().map(own -> own.at(one, fit.years().last())).orElse(Double.NaN),
              number));
      if (replicate.result().isEmpty()) {
        failures.add(number, Cell.of(replicate.failure()));
      } else if (replicate.result().get() instanceof AgeStructuredFit own) {
        own.data().stock().ages().stream()
            .skip(1)
            .forEach(
                age ->
                    survivors.add(
                        number,
                        own.data().age(age),
                        Cell.of(own.assessment().estimate().survivors(age))));
      }
    }
    result.table(lastYear);
    if (fit instanceof AgeStructuredFit) {
      result.table(survivors);
    }
    if (all.stream().anyMatch(replicate -> replicate.result().isEmpty())) {
      result.table(failures);
    }
  }
}
