package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.CatchRiskCurve;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.OptionUncertainty;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.ReferencePointSettings;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** The limits of each option, and the risk of each catch. */
final class ForecastUncertaintyResults {
  private static final int PAST_YEARS = 10;

  private static final List<String> PARTS = List.of("_low", "_median", "_high");
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec LIMITS =
      DECLARED.add(
          new TableSpec(
              "limits",
              "Medians and 95% limits",
              "Over the replicates. risk is the share of them with SSB below Blim, and missed the"
                  + " share in which the target is out of reach.",
              Stream.of(
                      Stream.of(ColumnSpec.key("option"), ColumnSpec.YEAR),
                      parts("ssb", Unit.T),
                      parts("catch", Unit.T),
                      parts("f", Unit.NONE),
                      parts("recruits", Unit.THOUSANDS),
                      Stream.of(
                          ColumnSpec.value("catch_cv"),
                          ColumnSpec.value("risk", Unit.PERCENT),
                          ColumnSpec.value("missed", Unit.PERCENT)))
                  .flatMap(some -> some)
                  .toList(),
              false));
  private static final TableSpec RISKS =
      DECLARED.table(
          "risk",
          "Risk against catch",
          "For a catch in the first year of the options: the chance of a next SSB below Blim, and"
              + " of an F above the target.",
          ColumnSpec.key("catch", Unit.T),
          ColumnSpec.value("below_b_lim", Unit.PERCENT),
          ColumnSpec.value("above_f_msy", Unit.PERCENT));
  private static final ValueSpec PRECAUTIONARY =
      DECLARED.value(
          "precautionary_catch",
          Unit.T,
          "The largest such catch whose risk below Blim is precautionary, if there is one.");
  private static final FigureSpec SSB_FAN =
      DECLARED.figure(
          "ssb_fan",
          "SSB under each option",
          "The median, with the middle half and the middle 95% of the replicates.");
  private static final FigureSpec CATCH_FAN =
      DECLARED.figure("catch_fan", "Catch under each option", "Likewise.");
  private static final FigureSpec RISK_FIGURE =
      DECLARED.figure("risk", "Risk against catch", "In the first year of the options.");

  private final ForecastReplicates setup;
  private final ForecastBasis basis;
  private final CatchOptions options;
  private final List<Optional<ReferencePointSettings.Level>> levels;
  private final List<Optional<CatchRiskCurve>> risks;
  private final Optional<ReferencePointSettings.Level> limit;
  private final Map<String, OptionUncertainty> fans = new LinkedHashMap<>();

  ForecastUncertaintyResults(ForecastReplicates setup, CatchOptions options, Progress progress) {
    this.setup = setup;
    this.options = options;
    basis = setup.basis();
    List<ProjectableStock> drawn = setup.scenarios(progress);

    limit = options.points().first(ReferencePointSettings.Role.B_LIM);
    double floor = options.points().value(ReferencePointSettings.Role.B_LIM);
    List<OptionUncertainty> all =
        progress.each(
            "option",
            options.all().size(),
            i ->
                OptionUncertainty.of(drawn, options.all().get(i).targets(), floor, progress::poll));

    List<Optional<ReferencePointSettings.Level>> judged =
        List.of(limit, options.points().first(ReferencePointSettings.Role.F_MSY));
    levels = judged;
    risks =
        progress.each(
            "risk",
            judged.size(),
            i ->
                judged
                    .get(i)
                    .map(
                        level ->
                            new CatchRiskCurve(
                                drawn,
                                options.interim().byYear(),
                                level.role().isF()
                                    ? new FishingTarget.Mortality(level.value())
                                    : new FishingTarget.NextSsb(level.value()))));
    IntStream.range(0, all.size()).forEach(i -> fans.put(options.all().get(i).name(), all.get(i)));
  }

  private static Stream<ColumnSpec> parts(String name, Unit unit) {
    return PARTS.stream().map(part -> ColumnSpec.value(name + part, unit));
  }

  /**
   * That of each option's catch, if there is a Blim. A TAC is set without knowing which replicate
   * is true.
   */
  Map<String, Double> risks(ForecastProduct forecast) {
    return risks
        .get(0)
        .map(
            risk ->
                options.all().stream()
                    .collect(
                        Collectors.toMap(
                            CatchOptions.Option::name,
                            option ->
                                risk.at(forecast.in(option, basis.horizon().advice()).caught()))))
        .orElse(Map.of());
  }

  private OptionUncertainty.Year in(CatchOptions.Option option, int year) {
    return Objects.requireNonNull(fans.get(option.name())).years().get(basis.horizon().place(year));
  }

  void write(ForecastProduct forecast, Result.Builder result) {
    ForecastYears horizon = basis.horizon();
    TableRows rows = LIMITS.rows();
    for (CatchOptions.Option option : options.all()) {
      for (int year : horizon.all().stream().toArray()) {
        OptionUncertainty.Year one = in(option, year);
        ReplicateSummary caught = one.caught().spread();
        DoubleStream spreads =
            Stream.of(
                    one.ssb().spread(),
                    caught,
                    one.f(),
                    basis.knowsRecruits(year) ? one.recruits() : ReplicateSummary.of(new double[0]))
                .flatMapToDouble(
                    spread -> DoubleStream.of(spread.low(), spread.median(), spread.high()));
        double cv = caught.mean() > 0 ? caught.sd() / caught.mean() : Double.NaN;
        DoubleStream rest =
            DoubleStream.of(
                cv < 1e-9 ? 0 : cv,
                100 * one.risk(),
                horizon.fished().contains(year) ? 100 * one.missed() : Double.NaN);
        rows.add(
            RowCells.of(
                List.of(Cell.of(option.name()), Cell.of(year)),
                DoubleStream.concat(spreads, rest)));
      }
      horizon.fished().stream()
          .filter(
              year ->
                  (year < horizon.advice() ? option.equals(options.lead()) : option.written())
                      && in(option, year).missed() > ReplicateSettings.TAIL
                      && !forecast.in(option, year).verdict().isUnreachable())
          .findFirst()
          .ifPresent(
              year ->
                  result.warn(
                      "target-out-of-reach",
                      step ->
                          year < horizon.advice()
                              ? step.blocks(CatchOptions.INTERIM).get(0).place()
                              : option.place(step),
                      "the target of %s is out of reach in %s%% of the replicates, which come as"
                          + " near as they can; see the column missed of the limits",
                      year,
                      NumberText.rounded(100 * in(option, year).missed(), 2)));
    }
    basis
        .lacksSsb()
        .ifPresent(reason -> PARTS.forEach(part -> rows.withhold("ssb" + part, reason)));
    if (basis.byAge().isEmpty()) {
      PARTS.forEach(part -> rows.drop("recruits" + part));
    }
    result
        .table(limit.isPresent() ? rows : rows.withhold("risk", "there is no b_lim"))
        .remark(setup.remark());
    if (basis.hasSsb()) {
      result.figure(SSB_FAN, options.drawn().stream().map(option -> fan(option, true)).toList());
    }
    result.figure(CATCH_FAN, options.drawn().stream().map(option -> fan(option, false)).toList());
    againstCatch(forecast, result);
  }

  private PlotPanel fan(CatchOptions.Option option, boolean ofSsb) {
    Span years = ofSsb ? basis.horizon().all() : basis.horizon().fished();
    IntFunction<OptionUncertainty.Band> band =
        year -> ofSsb ? in(option, year).ssb() : in(option, year).caught();
    IntToDoubleFunction past =
        year ->
            basis
                .fit()
                .filter(fit -> fit.years().contains(year))
                .map(
                    fit ->
                        ofSsb
                            ? fit.at(
                                basis.byAge().isPresent()
                                    ? SummaryQuantity.SSB
                                    : SummaryQuantity.BIOMASS,
                                year)
                            : fit.caught(year))
                .orElse(Double.NaN);
    Span all =
        new Span(
            basis
                .fit()
                .map(fit -> Math.max(fit.years().first(), years.first() - PAST_YEARS))
                .orElse(years.first()),
            years.last());
    List<PlotLayer> layers =
        new ArrayList<>(
            List.of(
                (years.size() > 1 ? Mark.BAND : Mark.WHISKERS)
                    .between(
                        "",
                        years,
                        year -> band.apply(year).spread().low(),
                        year -> band.apply(year).spread().high()),
                Mark.BAND.between(
                    "",
                    years,
                    year -> band.apply(year).lowerQuartile(),
                    year -> band.apply(year).upperQuartile()),
                Mark.LINE.over(
                    "",
                    all,
                    year ->
                        years.contains(year)
                            ? band.apply(year).spread().median()
                            : past.applyAsDouble(year))));
    if (ofSsb) {
      layers.addAll(options.points().lines(false, all.first(), all.last()));
    }
    return new PlotPanel(
        option.name(), Axis.YEAR, Axis.fromZero(ofSsb ? basis.size() : "Catch", Unit.T), layers);
  }

  private void againstCatch(ForecastProduct forecast, Result.Builder result) {

    if (levels.stream().allMatch(Optional::isEmpty)) {
      result.remark(
          "There is no risk against catch without b_lim or f_msy; add reference_points { }.");
      return;
    }
    int year = basis.horizon().advice();
    double top =
        1.1
            * DoubleStream.concat(
                    options.all().stream()
                        .mapToDouble(option -> forecast.in(option, year).caught()),
                    risks.stream().flatMap(Optional::stream).mapToDouble(risk -> risk.most(0.95)))
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    double[] catches = top > 0 ? FGridSettings.upTo(top, 200) : new double[] {0};
    TableRows rows = RISKS.rows();
    Arrays.stream(catches)
        .forEach(
            one ->
                rows.add(
                    Stream.concat(
                            Stream.of(Cell.of(one)),
                            risks.stream()
                                .map(
                                    risk ->
                                        Cell.of(
                                            risk.map(known -> 100 * known.at(one))
                                                .orElse(Double.NaN))))
                        .toArray(Cell[]::new)));
    List<PlotLayer> layers = new ArrayList<>();
    for (int i = 0; i < risks.size(); i++) {
      Optional<CatchRiskCurve> risk = risks.get(i);
      if (risk.isPresent()) {
        layers.add(
            Mark.LINE.along(
                (i == 0 ? basis.size() + " " + (year + 1) + " below " : "F " + year + " above ")
                    + levels.get(i).orElseThrow().label(),
                catches,
                one -> 100 * risk.get().at(one)));
      } else {
        rows.withhold(RISKS.columns().get(i + 1).name(), "that point is not given");
      }
    }
    layers.addAll(precautionary(catches, result));
    result
        .table(rows)
        .figure(
            RISK_FIGURE,
            Axis.fromZero("Catch in " + year, Unit.T),
            Axis.fromZero("Risk", Unit.PERCENT),
            layers);
  }

  private List<PlotLayer> precautionary(double[] catches, Result.Builder result) {
    int year = basis.horizon().advice();
    List<PlotLayer> layers = new ArrayList<>();
    String allowed = NumberText.rounded(100 * setup.risk(), 4) + "%";
    risks
        .get(0)
        .map(risk -> risk.most(setup.risk()))
        .ifPresent(
            most -> {
              layers.add(Mark.REFERENCE.along(allowed, catches, any -> 100 * setup.risk()));
              if (Double.isFinite(most)) {
                result.value(PRECAUTIONARY, most);
              } else {
                result.remark(
                    "The risk of SSB below Blim in "
                        + (year + 1)
                        + " is "
                        + (most < 0
                            ? "above " + allowed + " even without fishing."
                            : "below " + allowed + " at any catch that max_f allows."));
              }
            });
    return layers;
  }
}
