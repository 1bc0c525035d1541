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
import org.otolith.core.internal.replicate.Replicate;
import org.otolith.core.internal.replicate.Resampler;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.core.internal.replicate.Streams;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Fit;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.output.Cells;

/** Refits to fitted values with resampled residuals. */
public final class BootstrapMethod implements Method {

  private static final Setting<Integer> REPLICATES =
      Setting.withDefault("replicates", Types.REPLICATES, Value.of(1000), "How many to make.");

  private static final Setting<Integer> FIRST =
      Setting.withDefault(
          "first_replicate",
          Types.REPLICATES,
          Value.of(1),
          "The number of the first, so that replicates can be split over runs.");
  private static final Setting<Resampler.Draw> RESAMPLE =
      Setting.word(
          "resample",
          Resampler.Draw.CELLS,
          "Whether residuals are drawn one by one, or as whole years of a fleet, which keeps any"
              + " error that its ages share.");

  private static final ColumnSpec REPLICATE = ColumnSpec.key("replicate");
  private static final List<Indicator> COLUMNS =
      List.of(Indicator.SSB, Indicator.FBAR, Indicator.RECRUITS, Indicator.BIOMASS);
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
      Indicator.table(
          "bias",
          "Bias",
          "The mean of the replicates less the estimate, as a share of the estimate.",
          false,
          ColumnSpec.YEAR);
  private static final TableSpec CV =
      Indicator.table(
          "cv",
          "Coefficients of variation",
          "The standard deviation of the replicates over the estimate.",
          false,
          ColumnSpec.YEAR);
  private static final TableSpec LAST_YEAR =
      Indicator.table(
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
      Failures.declare(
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
                  + Failures.DETAILS)
          .example("bootstrap spread { of = calibrated  replicates = 200  seed = 1 }")
          .settings(Fit.ANY_OF, REPLICATES, Replication.SEED, FIRST, RESAMPLE)
          .tables(SUMMARY, BIAS, CV, LAST_YEAR, SURVIVORS, FAILURES)
          .figures(FIGURE)
          .gives(Replicates.KIND)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Fit fit = Fit.byYear(settings);
    BiFunction<RandomGenerator, Progress, Fit> resampler =
        Messages.located(settings, () -> fit.resampler(settings.get(RESAMPLE)));
    Replication.warnOfFew(settings, REPLICATES, problems);
    int seed = settings.get(Replication.SEED);
    int first = settings.get(FIRST);
    return progress -> {
      List<Replicate<Fit>> all =
          progress.each(
              "replicate",
              settings.get(REPLICATES),
              i ->
                  Replicate.of(
                      first + i,
                      () -> resampler.apply(Streams.of(seed, first + i), progress),
                      Fit::fault));
      Result.Builder result = Result.builder();
      Replicates replicates = new Replicates(fit, Failures.report(all, settings, result));
      summarise(replicates, result);
      list(fit, all, result);
      return result.product(replicates).build();
    };
  }

  private static void summarise(Replicates replicates, Result.Builder result) {
    Fit fit = replicates.fit();
    Span years = fit.years();
    Map<Indicator, List<Spread>> all =
        Arrays.stream(Indicator.values())
            .collect(
                Collectors.toMap(
                    one -> one,
                    one -> years.stream().mapToObj(year -> replicates.spread(one, year)).toList()));
    BiFunction<Indicator, Integer, Spread> spread =
        (one, year) -> Objects.requireNonNull(all.get(one)).get(year - years.first());
    Rows summary = SUMMARY.rows();
    Rows bias = Indicator.withholding(BIAS.rows(), List.of(fit));
    Rows cv = Indicator.withholding(CV.rows(), List.of(fit));
    years.stream()
        .forEach(
            year -> {
              summary.add(
                  Cells.of(
                      List.of(Cell.of(year)),
                      COLUMNS.stream()
                          .map(one -> spread.apply(one, year))
                          .flatMapToDouble(
                              one -> DoubleStream.of(one.low(), one.median(), one.high()))));
              bias.add(
                  Indicator.row(
                      one -> Overlay.relative(spread.apply(one, year).mean(), fit.at(one, year)),
                      Cell.of(year)));
              cv.add(
                  Indicator.row(
                      one ->
                          fit.at(one, year) > 0
                              ? spread.apply(one, year).sd() / fit.at(one, year)
                              : Double.NaN,
                      Cell.of(year)));
            });
    List<Indicator> shown = fit.standard();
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
      Fit fit, BiFunction<Indicator, Integer, Spread> spread, Result.Builder result) {
    Span years = fit.years();
    List<Indicator> shown = fit.standard();
    result.figure(
        FIGURE,
        shown.stream()
            .map(
                one ->
                    Panel.of(
                        "",
                        Axis.YEAR,
                        fit.axis(one),
                        Layer.between(
                            years,
                            Layer.Mark.BAND,
                            "",
                            year -> spread.apply(one, year).low(),
                            year -> spread.apply(one, year).high()),
                        Layer.over(years, Layer.Mark.LINE, "Estimate", year -> fit.at(one, year)),
                        Layer.over(
                            years,
                            Layer.Mark.REFERENCE,
                            "Median",
                            year -> spread.apply(one, year).median())))
            .toList());
    Indicator lead = shown.get(0);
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

  private static void list(Fit fit, List<Replicate<Fit>> all, Result.Builder result) {
    Rows lastYear = Indicator.withholding(LAST_YEAR.rows(), List.of(fit));
    Rows survivors = SURVIVORS.rows();
    Rows failures = FAILURES.rows();
    for (Replicate<Fit> replicate : all) {
      Cell number = Cell.of(replicate.number());
      lastYear.add(
          Indicator.row(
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
