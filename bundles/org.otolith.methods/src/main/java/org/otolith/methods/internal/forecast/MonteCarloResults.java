package org.otolith.methods.internal.forecast;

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
import org.otolith.core.internal.forecast.CatchRisk;
import org.otolith.core.internal.forecast.Prospect;
import org.otolith.core.internal.forecast.Target;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.methods.internal.diagnostics.Replication;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.output.Cells;
import org.otolith.methods.internal.schedule.FRange;

/** The limits of each option, and the risk of each catch. */
final class MonteCarloResults {
  private static final int PAST_YEARS = 10;

  private static final List<String> PARTS = List.of("_low", "_median", "_high");
  private static final TableSpec LIMITS =
      new TableSpec(
          "limits",
          "Medians and 95% limits",
          "Over the replicates. risk is the share of them with SSB below Blim, and missed the share"
              + " in which the target is out of reach.",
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
          false);
  private static final TableSpec RISKS =
      TableSpec.of(
          "risk",
          "Risk against catch",
          "For a catch in the first year of the options: the chance of a next SSB below Blim, and"
              + " of an F above the target.",
          ColumnSpec.key("catch", Unit.T),
          ColumnSpec.value("below_b_lim", Unit.PERCENT),
          ColumnSpec.value("above_f_msy", Unit.PERCENT));
  private static final ValueSpec PRECAUTIONARY =
      ValueSpec.number(
          "precautionary_catch",
          Unit.T,
          "The largest such catch whose risk below Blim is precautionary, if there is one.");
  private static final FigureSpec SSB_FAN =
      FigureSpec.of(
          "ssb_fan",
          "SSB under each option",
          "The median, with the middle half and the middle 95% of the replicates.");
  private static final FigureSpec CATCH_FAN =
      FigureSpec.of("catch_fan", "Catch under each option", "Likewise.");
  private static final FigureSpec RISK_FIGURE =
      FigureSpec.of("risk", "Risk against catch", "In the first year of the options.");

  private final MonteCarlo setup;
  private final Basis basis;
  private final Options options;
  private final List<Optional<ReferencePoints.Level>> levels;
  private final List<Optional<CatchRisk>> risks;
  private final Optional<ReferencePoints.Level> limit;
  private final Map<String, Fan> fans = new LinkedHashMap<>();

  MonteCarloResults(MonteCarlo setup, Options options, Progress progress) {
    this.setup = setup;
    this.options = options;
    basis = setup.basis();
    List<Prospect> drawn = setup.scenarios(progress);

    limit = options.points().first(ReferencePoints.Role.B_LIM);
    double floor = options.points().value(ReferencePoints.Role.B_LIM);
    List<Fan> all =
        progress.each(
            "option",
            options.all().size(),
            i -> Fan.of(drawn, options.all().get(i).targets(), floor, progress::poll));

    List<Optional<ReferencePoints.Level>> judged =
        List.of(limit, options.points().first(ReferencePoints.Role.F_MSY));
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
                            new CatchRisk(
                                drawn,
                                options.interim().byYear(),
                                level.role().isF()
                                    ? new Target.Mortality(level.value())
                                    : new Target.NextSsb(level.value()))));
    IntStream.range(0, all.size()).forEach(i -> fans.put(options.all().get(i).name(), all.get(i)));
  }

  private static Stream<ColumnSpec> parts(String name, Unit unit) {
    return PARTS.stream().map(part -> ColumnSpec.value(name + part, unit));
  }

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration
        .blocks(MonteCarlo.BLOCK)
        .tables(LIMITS, RISKS)
        .values(PRECAUTIONARY)
        .figures(SSB_FAN, CATCH_FAN, RISK_FIGURE);
  }

  /**
   * That of each option's catch, if there is a Blim. A TAC is set without knowing which replicate
   * is true.
   */
  Map<String, Double> risks(Forecast forecast) {
    return risks
        .get(0)
        .map(
            risk ->
                options.all().stream()
                    .collect(
                        Collectors.toMap(
                            Options.Option::name,
                            option ->
                                risk.at(forecast.in(option, basis.horizon().advice()).caught()))))
        .orElse(Map.of());
  }

  private Fan.Year in(Options.Option option, int year) {
    return Objects.requireNonNull(fans.get(option.name())).years().get(basis.horizon().place(year));
  }

  void write(Forecast forecast, Result.Builder result) {
    Horizon horizon = basis.horizon();
    Rows rows = LIMITS.rows();
    for (Options.Option option : options.all()) {
      for (int year : horizon.all().stream().toArray()) {
        Fan.Year one = in(option, year);
        Spread caught = one.caught().spread();
        DoubleStream spreads =
            Stream.of(
                    one.ssb().spread(),
                    caught,
                    one.f(),
                    basis.knowsRecruits(year) ? one.recruits() : Spread.of(new double[0]))
                .flatMapToDouble(
                    spread -> DoubleStream.of(spread.low(), spread.median(), spread.high()));
        double cv = caught.mean() > 0 ? caught.sd() / caught.mean() : Double.NaN;
        DoubleStream rest =
            DoubleStream.of(
                cv < 1e-9 ? 0 : cv,
                100 * one.risk(),
                horizon.fished().contains(year) ? 100 * one.missed() : Double.NaN);
        rows.add(
            Cells.of(
                List.of(Cell.of(option.name()), Cell.of(year)),
                DoubleStream.concat(spreads, rest)));
      }
      horizon.fished().stream()
          .filter(
              year ->
                  (year < horizon.advice() ? option.equals(options.lead()) : option.written())
                      && in(option, year).missed() > Replication.TAIL
                      && !forecast.in(option, year).verdict().isUnreachable())
          .findFirst()
          .ifPresent(
              year ->
                  result.warn(
                      "target-out-of-reach",
                      step ->
                          year < horizon.advice()
                              ? step.blocks(Options.INTERIM).get(0).place()
                              : option.place(step),
                      "the target of %s is out of reach in %s%% of the replicates, which come as"
                          + " near as they can; see the column missed of the limits",
                      year,
                      Numbers.rounded(100 * in(option, year).missed(), 2)));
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

  private Panel fan(Options.Option option, boolean ofSsb) {
    Span years = ofSsb ? basis.horizon().all() : basis.horizon().fished();
    IntFunction<Fan.Band> band = year -> ofSsb ? in(option, year).ssb() : in(option, year).caught();
    IntToDoubleFunction past =
        year ->
            basis
                .fit()
                .filter(fit -> fit.years().contains(year))
                .map(
                    fit ->
                        ofSsb
                            ? fit.at(
                                basis.byAge().isPresent() ? Indicator.SSB : Indicator.BIOMASS, year)
                            : fit.caught(year))
                .orElse(Double.NaN);
    Span all =
        new Span(
            basis
                .fit()
                .map(fit -> Math.max(fit.years().first(), years.first() - PAST_YEARS))
                .orElse(years.first()),
            years.last());
    List<Layer> layers =
        new ArrayList<>(
            List.of(
                Layer.between(
                    years,
                    years.size() > 1 ? Layer.Mark.BAND : Layer.Mark.WHISKERS,
                    "",
                    year -> band.apply(year).spread().low(),
                    year -> band.apply(year).spread().high()),
                Layer.between(
                    years,
                    Layer.Mark.BAND,
                    "",
                    year -> band.apply(year).lowerQuartile(),
                    year -> band.apply(year).upperQuartile()),
                Layer.over(
                    all,
                    Layer.Mark.LINE,
                    "",
                    year ->
                        years.contains(year)
                            ? band.apply(year).spread().median()
                            : past.applyAsDouble(year))));
    if (ofSsb) {
      layers.addAll(options.points().lines(false, all.first(), all.last()));
    }
    return new Panel(
        option.name(), Axis.YEAR, Axis.fromZero(ofSsb ? basis.size() : "Catch", Unit.T), layers);
  }

  private void againstCatch(Forecast forecast, Result.Builder result) {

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
    double[] catches = top > 0 ? FRange.upTo(top, 200) : new double[] {0};
    Rows rows = RISKS.rows();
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
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < risks.size(); i++) {
      Optional<CatchRisk> risk = risks.get(i);
      if (risk.isPresent()) {
        layers.add(
            Layer.along(
                catches,
                Layer.Mark.LINE,
                (i == 0 ? basis.size() + " " + (year + 1) + " below " : "F " + year + " above ")
                    + levels.get(i).orElseThrow().label(),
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
            List.of(
                new Panel(
                    "",
                    Axis.fromZero("Catch in " + year, Unit.T),
                    Axis.fromZero("Risk", Unit.PERCENT),
                    layers)));
  }

  private List<Layer> precautionary(double[] catches, Result.Builder result) {
    int year = basis.horizon().advice();
    List<Layer> layers = new ArrayList<>();
    String allowed = Numbers.rounded(100 * setup.risk(), 4) + "%";
    risks
        .get(0)
        .map(risk -> risk.most(setup.risk()))
        .ifPresent(
            most -> {
              layers.add(
                  Layer.along(catches, Layer.Mark.REFERENCE, allowed, any -> 100 * setup.risk()));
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
