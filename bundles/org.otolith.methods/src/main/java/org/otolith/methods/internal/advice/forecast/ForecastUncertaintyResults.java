package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.OptionUncertainty;
import org.otolith.core.internal.advice.forecast.OptionUncertainty.Band;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.PercentileColumns;
import org.otolith.methods.internal.shared.projection.ReferencePoint;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** The limits of each option over the replicates, as a table and as fan charts. */
final class ForecastUncertaintyResults {
  private static final int PAST_YEARS = 10;

  static final Declarations DECLARED = new Declarations();
  private static final TableSpec LIMITS =
      DECLARED.table(
          "limits",
          "Medians and 95% limits",
          "Over the replicates. risk is the share of them with SSB below Blim, and missed the share"
              + " in which the target is out of reach.",
          Stream.of(
                  Stream.of(ColumnSpec.key("option"), ColumnSpec.YEAR),
                  PercentileColumns.of("ssb", Unit.T),
                  PercentileColumns.of("catch", Unit.T),
                  PercentileColumns.of("f", Unit.NONE),
                  PercentileColumns.of("recruits", Unit.THOUSANDS),
                  Stream.of(
                      ColumnSpec.value("catch_cv"),
                      ColumnSpec.value("risk", Unit.PERCENT),
                      ColumnSpec.value("missed", Unit.PERCENT)))
              .flatMap(columns -> columns)
              .toArray(ColumnSpec[]::new));
  private static final FigureSpec SSB_FAN =
      DECLARED.figure(
          "ssb_fan",
          "SSB under each option",
          "The median, with the middle half and the middle 95% of the replicates.");
  private static final FigureSpec CATCH_FAN =
      DECLARED.figure(
          "catch_fan",
          "Catch under each option",
          "The median, with the middle half and the middle 95% of the replicates.");

  private final ForecastReplicates setup;
  private final ProjectedOptions forecast;
  private final ForecastBasis basis;
  private final List<OptionUncertainty> byOption;
  private final CatchRiskResults risks;

  ForecastUncertaintyResults(
      ForecastReplicates setup, ProjectedOptions forecast, Progress progress) {
    this.setup = setup;
    this.forecast = forecast;
    basis = forecast.basis();
    List<ProjectableStock> stocks = progress.each("replicate", setup.count(), setup::stock);
    double limit = forecast.points().value(ReferencePoint.Role.B_LIM);
    List<CatchOption> options = forecast.all();
    byOption =
        progress.each(
            "option",
            options.size(),
            i -> OptionUncertainty.of(stocks, options.get(i).targets(), limit, progress::poll));
    risks = CatchRiskResults.of(forecast, stocks, progress);
  }

  CatchRiskResults risks() {
    return risks;
  }

  private OptionUncertainty.Year in(CatchOption option, int year) {
    return byOption.get(forecast.all().indexOf(option)).years().get(basis.horizon().place(year));
  }

  void add(Result.Builder result) {
    TableRows rows = LIMITS.rows();
    for (CatchOption option : forecast.all()) {
      basis.horizon().all().forEach(year -> addRow(rows, option, year));
      warnOfMisses(option, result);
    }
    rows.withhold(basis.lacksSsb(), PercentileColumns.names("ssb").toArray(String[]::new));
    rows.dropIf(
        basis.byAge().isEmpty(), PercentileColumns.names("recruits").toArray(String[]::new));
    result.table(
        risks.belowLimit().isPresent() ? rows : rows.withhold("risk", "there is no b_lim"));
    result.remark(setup.remark());
    List<CatchOption> drawn = forecast.options().drawn();
    if (basis.hasSsb()) {
      result.figure(SSB_FAN, drawn.stream().map(option -> fan(option, true)).toList());
    }
    result.figure(CATCH_FAN, drawn.stream().map(option -> fan(option, false)).toList());
    risks.add(setup.risk(), result);
  }

  private void addRow(TableRows rows, CatchOption option, int year) {
    OptionUncertainty.Year spread = in(option, year);
    ReplicateSummary caught = spread.caught().spread();
    ReplicateSummary recruits =
        basis.knowsRecruits(year) ? spread.recruits() : ReplicateSummary.of(new double[0]);
    double cv = caught.mean() > 0 ? caught.sd() / caught.mean() : Double.NaN;
    double missed = basis.horizon().fished().contains(year) ? 100 * spread.missed() : Double.NaN;
    DoubleStream numbers =
        DoubleStream.concat(
            PercentileColumns.values(
                Stream.of(spread.ssb().spread(), caught, spread.f(), recruits)),
            DoubleStream.of(cv < 1e-9 ? 0 : cv, 100 * spread.risk(), missed));
    rows.add(List.of(Cell.of(option.name()), Cell.of(year)), numbers.toArray());
  }

  /** Warns of the first year whose target the projection meets, but many replicates do not. */
  private void warnOfMisses(CatchOption option, Result.Builder result) {
    for (int year : basis.horizon().fished()) {
      boolean interim = year < basis.horizon().advice();
      double missed = in(option, year).missed();
      if ((interim ? option.equals(forecast.options().lead()) : option.written())
          && missed > ReplicateSettings.TAIL
          && !forecast.in(option, year).verdict().isUnreachable()) {
        result.warn(
            "target-out-of-reach",
            interim ? CatchOptions::interimPlace : option::place,
            "the target of %s is out of reach in %s%% of the replicates, which come as near as they"
                + " can; see the column missed of the limits",
            year,
            NumberText.rounded(100 * missed, 2));
        return;
      }
    }
  }

  private PlotPanel fan(CatchOption option, boolean ofSsb) {
    Span years = ofSsb ? basis.horizon().all() : basis.horizon().fished();
    IntFunction<Band> band = year -> ofSsb ? in(option, year).ssb() : in(option, year).caught();
    IntFunction<ReplicateSummary> spread = year -> band.apply(year).spread();
    int from =
        basis
            .fit()
            .map(fit -> Math.max(fit.years().first(), years.first() - PAST_YEARS))
            .orElse(years.first());
    Mark outer = years.size() > 1 ? Mark.BAND : Mark.WHISKERS;
    List<PlotLayer> layers = new ArrayList<>();
    layers.add(
        outer.between(
            "", years, year -> spread.apply(year).low(), year -> spread.apply(year).high()));
    layers.add(
        Mark.BAND.between(
            "",
            years,
            year -> band.apply(year).lowerQuartile(),
            year -> band.apply(year).upperQuartile()));
    layers.add(
        Mark.LINE.over(
            "",
            new Span(from, years.last()),
            year -> years.contains(year) ? spread.apply(year).median() : past(year, ofSsb)));
    if (ofSsb) {
      layers.addAll(forecast.points().lines(false, from, years.last()));
    }
    return new PlotPanel(
        option.name(), Axis.YEAR, Axis.fromZero(ofSsb ? basis.size() : "Catch", Unit.T), layers);
  }

  private double past(int year, boolean ofSsb) {
    Fit fit = basis.fit().orElseThrow();
    SummaryQuantity size =
        basis.byAge().isPresent() ? SummaryQuantity.SSB : SummaryQuantity.BIOMASS;
    return ofSsb ? fit.at(size, year) : fit.caught(year);
  }
}
