package org.otolith.methods.internal.forecast;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.core.internal.forecast.Target;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.output.Citations;
import org.otolith.methods.internal.schedule.BiologySettings;
import org.otolith.methods.internal.schedule.ScheduleTable;
import org.otolith.methods.internal.surplus.ProductionFit;

/** Catch options, from a fit or from starting numbers. */
public final class ForecastMethod implements Method {
  private static final Declaration DECLARATION =
      declared()
          .details(
              "Each year fishes at `F x selection` by Baranov's equation, and the survivors age by"
                  + " one. A plus group keeps its own. Catch is numbers times catch weights, and"
                  + " SSB is at spawning time. The options begin after the interim, or at once if"
                  + " there is none. "
                  + BiologySettings.DETAILS
                  + " A table by year and age gives each year its own values.",
              "A catch or an SSB is solved for exactly. One that no F from 0 to `max_f` reaches is"
                  + " marked UNREACHABLE and warned of, and the nearest is shown; in the interim it"
                  + " marks the results as not final. Where F acts before spawning, a rule sees the"
                  + " SSB that its own F leaves, and the next SSB is as if the same F went on.",
              "Limits on change start from `previous_tac`, or else `previous_advice`, and then from"
                  + " each year's catch. A change within `no_change_within` is not made, and the"
                  + " other two then cut what is left. They lapse after a catch of 0, and give way"
                  + " to the b_lim of an ICES rule.",
              "A `production` fit goes on by its own dynamics, and takes no recruitment or biology."
                  + " Its biomass on 1 January stands for SSB, and its status quo is the mean F"
                  + " over `average`.",
              DeltaMethod.DETAILS,
              MonteCarlo.DETAILS,
              "The report opens with the advice sheet of the spec's first forecast, or else of the"
                  + " first that it imports.")
          .cite(Citations.GASCON)
          .example(
              """
              forecast advice {
                of           = spread
                average      = 2022..2024
                recruitment  = geometric_mean(1995..2022)
                previous_tac = 24 kt

                interim { f_multiplier = 1 }
                option "MSY rule" { f = ices_rule(f_msy = 0.25, b_trigger = 55 kt, b_lim = 40 kt)  max_increase = 20% }
                option "F0.1"     { f = ypr.f01 }
                option "20 kt"    { catch = 20 kt }
              }
              """)
          .gives(Forecast.KIND)
          .build();

  private static Declaration.Builder declared() {
    Declaration.Builder declaration =
        Declaration.of(
                "forecast",
                "Catch options for the years ahead, with their uncertainty and an advice sheet.")
            .settings(
                Origin.SETTING,
                Recruits.SETTING,
                Options.YEARS,
                Options.STANDARD,
                Options.ADVICE,
                Options.PREVIOUS_ADVICE,
                Options.PREVIOUS_TAC,
                Basis.STATUS_QUO,
                Basis.MAX_F,
                Start.NUMBERS,
                Start.FIRST_YEAR,
                Start.PAST_SSB)
            .blocks(Options.INTERIM, Options.OPTION, ReferencePoints.BLOCK);
    BiologySettings.declare(declaration);
    OptionTables.declare(declaration);
    Advice.declare(declaration);
    Sensitivities.declare(declaration);
    DeltaMethod.declare(declaration);
    return MonteCarloResults.declare(declaration).tables(ScheduleTable.SPEC);
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    int interim = Options.interimYears(settings);
    Basis basis =
        settings
                .get(Origin.SETTING)
                .filter(origin -> origin.fit() instanceof ProductionFit)
                .isPresent()
            ? new BiomassBasis(settings, interim, settings.get(Options.YEARS), problems)
            : new AgeBasis(settings, interim, settings.get(Options.YEARS), problems);
    Options options = Options.read(settings, basis, problems);
    Optional<DeltaMethod> delta =
        settings.blocks(DeltaMethod.BLOCK).stream()
            .findFirst()
            .map(block -> new DeltaMethod(block, basis));
    Optional<MonteCarlo> monteCarlo = MonteCarlo.read(settings, basis, problems);
    return progress -> {
      Map<String, List<Target>> targets = new LinkedHashMap<>();
      Map<String, List<Outcome>> outcomes = new HashMap<>();
      options
          .all()
          .forEach(
              option -> {
                targets.put(option.name(), option.targets());
                outcomes.put(option.name(), basis.prospect().project(option.targets()));
              });
      Forecast forecast =
          new Forecast(
              basis.horizon(),
              basis.prospect(),
              targets,
              outcomes,
              options.advice().map(Options.Option::name));
      Optional<MonteCarloResults> spread =
          monteCarlo.map(setup -> new MonteCarloResults(setup, options, progress));
      Result.Builder result = Result.builder().product(forecast);
      basis
          .byAge()
          .ifPresentOrElse(
              aged -> aged.biology.remark(result),
              () -> result.remark("The biomass of the production fit stands for SSB."));
      OptionTables tables = new OptionTables(basis, options, forecast, result);
      tables.writeOptions(settings, spread.map(known -> known.risks(forecast)).orElse(Map.of()));
      result.table(Assumptions.of(basis, options, forecast));
      new Advice(basis, options, forecast, result).write();
      tables.writeYears();
      spread.ifPresent(known -> known.write(forecast, result));
      delta.ifPresent(known -> known.write(options, forecast, result, progress));
      if (settings.get(Sensitivities.SETTING)) {
        new Sensitivities(basis.byAge().orElseThrow(), options, forecast).write(result, progress);
      }
      basis.byAge().ifPresent(aged -> result.table(ScheduleTable.of(aged.schedules)));
      return result.build();
    };
  }
}
