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
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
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
public final class BootstrapMethod extends Method {

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Integer> REPLICATES =
      DECLARED.number("replicates", SettingTypes.REPLICATES, 1000, "How many to make.");

  private static final Setting<Integer> FIRST =
      DECLARED.number(
          "first_replicate",
          SettingTypes.REPLICATES,
          1,
          "The number of the first, so that replicates can be split over runs.");
  private static final Setting<ResidualResampler.Draw> RESAMPLE =
      DECLARED.word(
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
      DECLARED.add(
          new TableSpec(
              "summary",
              "Medians and 95% limits",
              "The 2.5th, 50th and 97.5th percentiles of the replicates. Biomass is given where SSB"
                  + " is not.",
              Stream.concat(
                      Stream.of(ColumnSpec.YEAR),
                      COLUMNS.stream()
                          .flatMap(
                              one ->
                                  PARTS.stream()
                                      .map(part -> ColumnSpec.value(one.word() + part, one.unit))))
                  .toList(),
              false));
  private static final TableSpec BIAS =
      DECLARED.add(
          SummaryQuantity.table(
              "bias",
              "Bias",
              "The mean of the replicates less the estimate, as a share of the estimate.",
              false,
              ColumnSpec.YEAR));
  private static final TableSpec CV =
      DECLARED.add(
          SummaryQuantity.table(
              "cv",
              "Coefficients of variation",
              "The standard deviation of the replicates over the estimate.",
              false,
              ColumnSpec.YEAR));
  private static final TableSpec LAST_YEAR =
      DECLARED.add(
          SummaryQuantity.table(
              "replicates",
              "The last year of each replicate",
              "Empty where it failed.",
              true,
              REPLICATE));
  private static final TableSpec SURVIVORS =
      DECLARED.add(
          new TableSpec(
              "survivors",
              "Survivors of each replicate",
              "Numbers on 1 January after the last catch.",
              List.of(REPLICATE, ColumnSpec.AGE, ColumnSpec.value("survivors", Unit.THOUSANDS)),
              true));
  private static final TableSpec FAILURES =
      DECLARED.table(
          "failures",
          "Failed replicates",
          "Why each failed, if any did.",
          REPLICATE,
          ColumnSpec.value("reason"));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "limits", "Estimates and 95% limits", "The band holds the middle 95% of the replicates.");

  public BootstrapMethod() {
    super(
        "bootstrap",
        "Repeats a fit on resampled residuals, for its limits and bias.",
        Fit.ANY_OF,
        DECLARED,
        ReplicateSettings.SEED,
        FailedReplicates.DECLARED,
        BootstrappedFit.KIND);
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
                        Mark.BAND.between(
                            "",
                            years,
                            year -> spread.apply(one, year).low(),
                            year -> spread.apply(one, year).high()),
                        Mark.LINE.over("Estimate", years, year -> fit.at(one, year)),
                        Mark.REFERENCE.over(
                            "Median", years, year -> spread.apply(one, year).median())))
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
