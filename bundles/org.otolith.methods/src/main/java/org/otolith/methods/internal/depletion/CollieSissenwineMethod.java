package org.otolith.methods.internal.depletion;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.core.internal.depletion.CollieSissenwine;
import org.otolith.core.internal.fit.Index;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Stock;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.FitResults;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.fit.ModelResults;
import org.otolith.methods.internal.index.Consistency;
import org.otolith.methods.internal.index.FleetData;
import org.otolith.methods.internal.index.Indices;
import org.otolith.methods.internal.output.Citations;
import org.otolith.methods.internal.stock.StockData;

/** Collie and Sissenwine's modified DeLury model. */
public final class CollieSissenwineMethod implements Method {
  /** The search takes the cube of this in time. */
  private static final int MOST_CELLS = 1000;

  private static final Setting<List<Indices.Source>> INDEX =
      Setting.required(
          "index",
          Indices.SETTING.type(),
          "One fleet's index of numbers, in all the stock's years and ages. Cells may be missing.");
  private static final Setting<CollieSissenwine.ProcessError> PROCESS_ERROR =
      Setting.word(
          "process_error",
          CollieSissenwine.ProcessError.ADDITIVE,
          "Whether e is a difference of indices, as published, or of their logarithms.");
  private static final Setting<Optional<Double>> PROCESS_WEIGHT =
      Setting.optional(
              "process_weight",
              Types.number(Bounds.POSITIVE),
              "w: the variance of observation over that of process.")
          .whenUnset("1 over the squared mean index if additive, and 1 if lognormal");

  private static final ValueSpec Q = ValueSpec.number("q", Unit.NONE, "Index per thousand fish.");
  private static final ValueSpec Q_CV =
      ValueSpec.number("q_cv", Unit.NONE, "The standard error of ln q.");
  private static final ValueSpec WEIGHT =
      ValueSpec.number("process_weight", Unit.NONE, "The w that was used.");
  private static final TableSpec PROCESS =
      TableSpec.atAge(
          "process_errors",
          "Process errors",
          "e: the true index less, or over, what the year before left.",
          Unit.NONE);

  private static final Declaration DECLARATION =
      Consistency.declare(
              ModelResults.declare(
                  FitResults.declare(
                          "collie_sissenwine",
                          "Collie and Sissenwine's model: one index, smoothed and scaled by the"
                              + " catches.")
                      .tables(PROCESS)
                      .values(Q, Q_CV, WEIGHT)))
          .details(
              "The true index is `P = q N` on 1 January, with one q for all ages. It follows `P' ="
                  + " (P - q C) exp(-M) + e`, and is observed as `p = P exp(n)`. q and each P"
                  + " minimise `w sum(e^2) + sum(n^2)`. The catch is taken at the start of the"
                  + " year, so `F = -ln(1 - C/N)`, and the results differ from a VPA's even on"
                  + " exact data.",
              "A plus group keeps its own survivors, and needs an index with the same plus group."
                  + " So a stock of two ages, recruits and all older fish, gives the two-stage form"
                  + " for catches that are not aged. The sources give no w, and the scale of the"
                  + " stock depends on it: try others with `sensitivity`. The standard errors are"
                  + " from `s2 (J'WJ)^-1`. The stock may have up to "
                  + MOST_CELLS
                  + " cells.",
              ModelResults.SEARCH)
          .cite(
              "Collie, J.S. and M.P. Sissenwine. 1983. Estimating population size from relative"
                  + " abundance data measured with error. Canadian Journal of Fisheries and Aquatic"
                  + " Sciences 40: 1871-1879.",
              Citations.WINTERS)
          .example(
              """
              stock surveyed like cod { years = 2005..2024  ages = 4..7  plus_group = none  fbar = 4..6  landings = none }
              collie_sissenwine delury {
                stock         = surveyed
                index         = fleet(tuning["Spring survey"][age = 4..7], start = 0, end = 0)
                process_error = lognormal
              }
              """)
          .settings(INDEX, PROCESS_ERROR, PROCESS_WEIGHT)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = FitResults.stock(settings, 1, problems);
    Stock stock = data.stock();
    if (stock.ages().size() < 2 || stock.years().size() * stock.ages().size() > MOST_CELLS) {
      throw new ProblemException(
          "limit-exceeded",
          settings.place(StockData.SETTING),
          "collie_sissenwine takes two ages or more, and up to %s cells; change the stock's years"
              + " or ages",
          MOST_CELLS);
    }
    Observations observed = new Observations(stock, List.of(index(settings, stock, problems)));
    CollieSissenwine method =
        new CollieSissenwine(
            settings.get(PROCESS_ERROR),
            settings.get(PROCESS_WEIGHT).map(OptionalDouble::of).orElse(OptionalDouble.empty()));
    return progress ->
        Messages.located(
            settings,
            () -> {
              CollieSissenwine.Fit found =
                  method.estimate(observed, new Search(progress::poll, true));
              Result.Builder result =
                  ModelResults.of(
                          new AgeStructuredFit(data, observed, method, found.model().estimate()),
                          found.model())
                      .table(data.atAge(PROCESS, found.processErrors()::at))
                      .value(Q, found.q().value())
                      .value(WEIGHT, found.weight());
              if (found.model().minimum().isPrecise()) {
                result.value(Q_CV, found.model().minimum().logSe(found.q()));
              }
              Consistency.add(observed.indices(), result);
              return result.build();
            });
  }

  private static Index index(Settings settings, Stock stock, Problems problems) {
    Place place = settings.place(INDEX);
    List<FleetData> fleets = Indices.fleets(settings.get(INDEX), place, problems);
    if (fleets.size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          place,
          "these are %s fleets, and the model takes one; pick it, as in x[\"%s\"]",
          fleets.size(),
          fleets.get(0).name());
    }
    FleetData given = fleets.get(0);
    Fleet fleet =
        given
            .atAges(stock, stock.years(), true, problems)
            .filter(
                one ->
                    one.index().years().equals(stock.years())
                        && one.index().ages().equals(stock.ages())
                        && (stock.hasPlusGroup()
                            || !given.index().hasPlusGroup()
                            || given.index().ages().last() > stock.ages().last()))
            .orElseThrow(
                () ->
                    new ProblemException(
                        "not-aligned",
                        place,
                        "the index must span the stock's years %s and ages %s, and end in a plus"
                            + " group just if the stock does; narrow the stock, or declare the"
                            + " index's with fleet(..., plus_group = ...)",
                        stock.years(),
                        stock.ages()));
    if (fleet.end() > 0) {
      problems.warn(
          "index-timing",
          place,
          "the model takes fleet \"%s\" as on 1 January, before the catch, but it fishes later;"
              + " write fleet(..., start = 0, end = 0) to say that this is meant",
          fleet.name());
    }
    problems.stopOnErrors();
    return Index.of(fleet);
  }
}
