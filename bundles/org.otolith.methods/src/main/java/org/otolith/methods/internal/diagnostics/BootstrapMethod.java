package org.otolith.methods.internal.diagnostics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.ResamplableFit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.IndexCoverage;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.core.internal.diagnostics.MohnsRho;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.BootstrappedFit;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RefittableAgeFit;
import org.otolith.methods.internal.shared.output.PercentileColumns;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** Refits to fitted values with resampled residuals. */
public final class BootstrapMethod extends Method {
  /** What is drawn at a time. */
  private enum Draw {
    CELLS,
    YEARS
  }

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<ResamplableFit> OF =
      DECLARED.required("of", SettingTypes.step(ResamplableFit.KIND), "The fit.");
  private static final Setting<Integer> REPLICATES =
      DECLARED.number("replicates", SettingTypes.REPLICATES, 1000, "The number of replicates.");
  private static final Setting<Integer> SEED = DECLARED.add(ReplicateSettings.SEED);
  private static final Setting<Integer> FIRST =
      DECLARED.number(
          "first_replicate",
          SettingTypes.REPLICATES,
          1,
          "The number of the first, so that replicates can be split over runs.");
  private static final Setting<Draw> RESAMPLE =
      DECLARED.word(
          "resample",
          Draw.CELLS,
          "Whether residuals are drawn one by one, or as whole years of a fleet, which keeps any"
              + " error that its ages share.");

  private static final ColumnSpec REPLICATE = ColumnSpec.key("replicate");
  private static final List<SummaryQuantity> COLUMNS =
      List.of(
          SummaryQuantity.SSB,
          SummaryQuantity.FBAR,
          SummaryQuantity.RECRUITS,
          SummaryQuantity.BIOMASS);
  private static final TableSpec SUMMARY =
      DECLARED.table(
          "summary",
          "Medians and 95% limits",
          "The 2.5th, 50th and 97.5th percentiles of the replicates. Biomass is given where SSB is"
              + " not.",
          Stream.concat(
                  Stream.of(ColumnSpec.YEAR),
                  COLUMNS.stream()
                      .flatMap(quantity -> PercentileColumns.of(quantity.word(), quantity.unit())))
              .toArray(ColumnSpec[]::new));
  private static final TableSpec BIAS =
      DECLARED.add(
          SummaryTables.of(
              "bias",
              "Bias",
              "The mean of the replicates less the estimate, as a share of the estimate.",
              false,
              ColumnSpec.YEAR));
  private static final TableSpec CV =
      DECLARED.add(
          SummaryTables.of(
              "cv",
              "Coefficients of variation",
              "The standard deviation of the replicates over the estimate.",
              false,
              ColumnSpec.YEAR));
  private static final TableSpec LAST_YEAR =
      DECLARED.add(
          SummaryTables.of(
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
  private static final TableOf<BootstrapReplicate<Fit>> FAILURES =
      DECLARED.table(
          "failures",
          "Failed replicates",
          "Why each failed, if any did.",
          ColumnOf.key("replicate", BootstrapReplicate::number),
          ColumnOf.text("reason", BootstrapReplicate::failure));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "limits", "Estimates and 95% limits", "The band holds the middle 95% of the replicates.");

  public BootstrapMethod() {
    super(
        "bootstrap",
        "Repeats a fit on resampled residuals, for its limits and bias.",
        DECLARED,
        FailedReplicates.DECLARED,
        BootstrappedFit.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    ResamplableFit fit = FitSettings.byYear(settings, OF);
    ResamplableFit.Resampler resampler = fit.resampler(settings.get(RESAMPLE) == Draw.YEARS);
    ReplicateSettings.warnOfFew(settings, REPLICATES, problems);
    if (RefittableAgeFit.of(fit)
        .flatMap(IndexCoverage::of)
        .filter(IndexCoverage::survivorsAreAssumed)
        .isPresent()) {
      problems.warn(
          "uncertainty-understated",
          settings.place(OF),
          "the fit's survivors rest on shrinkage or other assumptions, whose error a bootstrap"
              + " leaves out, so the limits of the recent years are far too narrow; add an index of"
              + " those years to the fit");
    }
    int seed = settings.get(SEED);
    int first = settings.get(FIRST);
    return progress -> {
      IntFunction<Fit> refit =
          number -> resampler.replicate(RandomStreams.of(seed, number), progress);
      List<BootstrapReplicate<Fit>> replicates =
          progress.each(
              "replicate",
              settings.get(REPLICATES),
              i -> BootstrapReplicate.of(first + i, () -> refit.apply(first + i), Fit::fault));
      Result.Builder result = Result.builder();
      BootstrappedFit bootstrap =
          new BootstrappedFit(fit, FailedReplicates.report(replicates, settings, result));
      summarise(bootstrap, result);
      list(fit, replicates, result);
      return result.product(bootstrap).build();
    };
  }

  private static void summarise(BootstrappedFit bootstrap, Result.Builder result) {
    Fit fit = bootstrap.fit();
    TableRows summary = SUMMARY.rows();
    TableRows bias = SummaryTables.rows(BIAS, List.of(fit));
    TableRows cv = SummaryTables.rows(CV, List.of(fit));
    Map<Map.Entry<SummaryQuantity, Integer>, ReplicateSummary> known = new HashMap<>();
    BiFunction<SummaryQuantity, Integer, ReplicateSummary> spread =
        (quantity, year) ->
            known.computeIfAbsent(
                Map.entry(quantity, year), key -> bootstrap.spread(quantity, year));
    for (int year : fit.years().stream().toArray()) {
      summary.add(
          List.of(Cell.of(year)),
          PercentileColumns.values(COLUMNS.stream().map(quantity -> spread.apply(quantity, year)))
              .toArray());
      SummaryTables.add(
          bias,
          quantity ->
              MohnsRho.relativeDifference(
                  spread.apply(quantity, year).mean(), fit.at(quantity, year)),
          Cell.of(year));
      SummaryTables.add(
          cv,
          quantity ->
              fit.at(quantity, year) > 0
                  ? spread.apply(quantity, year).sd() / fit.at(quantity, year)
                  : Double.NaN,
          Cell.of(year));
    }
    List<SummaryQuantity> shown = fit.standardQuantities();
    for (SummaryQuantity quantity : COLUMNS) {
      String reason =
          fit.lacks(quantity).orElse("biomass stands in only for an SSB that is lacking");
      if (!shown.contains(quantity)) {
        PercentileColumns.names(quantity.word()).forEach(name -> summary.withhold(name, reason));
      }
    }
    SummaryQuantity lead = shown.get(0);
    int last = fit.years().last();
    result
        .table(summary)
        .table(bias)
        .table(cv)
        .figure(
            FIGURE,
            shown.stream()
                .map(quantity -> panel(fit, quantity, year -> spread.apply(quantity, year)))
                .toList())
        .headline("Low " + lead.label() + " " + last, spread.apply(lead, last).low(), lead.unit())
        .headline(
            "High " + lead.label() + " " + last, spread.apply(lead, last).high(), lead.unit());
  }

  private static PlotPanel panel(
      Fit fit, SummaryQuantity quantity, IntFunction<ReplicateSummary> spread) {
    Span years = fit.years();
    return PlotPanel.of(
        "",
        Axis.YEAR,
        fit.axis(quantity),
        Mark.BAND.between(
            "", years, year -> spread.apply(year).low(), year -> spread.apply(year).high()),
        Mark.LINE.over("Estimate", years, year -> fit.at(quantity, year)),
        Mark.REFERENCE.over("Median", years, year -> spread.apply(year).median()));
  }

  private static void list(
      Fit fit, List<BootstrapReplicate<Fit>> replicates, Result.Builder result) {
    TableRows lastYear = SummaryTables.rows(LAST_YEAR, List.of(fit));
    TableRows survivors = SURVIVORS.rows();
    int last = fit.years().last();
    for (BootstrapReplicate<Fit> replicate : replicates) {
      Cell number = Cell.of(replicate.number());
      Optional<Fit> refit = replicate.result();
      SummaryTables.add(
          lastYear,
          quantity -> refit.map(found -> found.at(quantity, last)).orElse(Double.NaN),
          number);
      refit
          .flatMap(found -> found.as(AgeStructuredFit.class))
          .ifPresent(found -> addSurvivors(found, number, survivors));
    }
    result.table(lastYear);
    if (fit.as(AgeStructuredFit.class).isPresent()) {
      result.table(survivors);
    }
    List<BootstrapReplicate<Fit>> failed =
        replicates.stream().filter(replicate -> replicate.result().isEmpty()).toList();
    if (!failed.isEmpty()) {
      result.table(FAILURES, failed);
    }
  }

  private static void addSurvivors(AgeStructuredFit fit, Cell replicate, TableRows rows) {
    PopulationEstimate estimate = PopulationEstimate.assumed(fit.population());
    for (int age : fit.data().stock().ages().stream().skip(1).toArray()) {
      rows.add(List.of(replicate, fit.data().age(age)), estimate.survivors(age));
    }
  }
}
