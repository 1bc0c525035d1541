package org.otolith.methods.internal.advice.forecast;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.methods.internal.assessment.surplusproduction.SurplusProductionFit;
import org.otolith.methods.internal.shared.atage.BiologyAtAgeTable;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.output.Citations;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;
import org.otolith.methods.internal.shared.projection.ReferencePointSettings;
import org.otolith.methods.internal.shared.projection.StartingFit;
import org.otolith.methods.internal.shared.projection.StartingNumbers;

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
              DeltaMethodResults.DETAILS,
              ForecastReplicates.DETAILS,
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
          .gives(ForecastProduct.KIND)
          .build();

  private static Declaration.Builder declared() {
    Declaration.Builder declaration =
        Declaration.of(
                "forecast",
                "Catch options for the years ahead, with their uncertainty and an advice sheet.")
            .settings(
                StartingFit.SETTING,
                FutureRecruitment.SETTING,
                CatchOptions.YEARS,
                CatchOptions.STANDARD,
                CatchOptions.ADVICE,
                CatchOptions.PREVIOUS_ADVICE,
                CatchOptions.PREVIOUS_TAC,
                ForecastBasis.STATUS_QUO,
                ForecastBasis.MAX_F,
                StartingNumbers.NUMBERS,
                StartingNumbers.FIRST_YEAR,
                StartingNumbers.PAST_SSB)
            .blocks(CatchOptions.INTERIM, CatchOptions.OPTION, ReferencePointSettings.BLOCK);
    BiologySettings.declare(declaration);
    CatchOptionTables.declare(declaration);
    AdviceSheetBuilder.declare(declaration);
    ForecastSensitivities.declare(declaration);
    DeltaMethodResults.declare(declaration);
    return ForecastUncertaintyResults.declare(declaration).tables(BiologyAtAgeTable.SPEC);
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    int interim = CatchOptions.interimYears(settings);
    ForecastBasis basis =
        settings
                .get(StartingFit.SETTING)
                .filter(origin -> origin.fit() instanceof SurplusProductionFit)
                .isPresent()
            ? new BiomassForecastBasis(
                settings, interim, settings.get(CatchOptions.YEARS), problems)
            : new AgeForecastBasis(settings, interim, settings.get(CatchOptions.YEARS), problems);
    CatchOptions options = CatchOptions.read(settings, basis, problems);
    Optional<DeltaMethodResults> delta =
        settings.blocks(DeltaMethodResults.BLOCK).stream()
            .findFirst()
            .map(block -> new DeltaMethodResults(block, basis));
    Optional<ForecastReplicates> monteCarlo = ForecastReplicates.read(settings, basis, problems);
    return progress -> {
      Map<String, List<FishingTarget>> targets = new LinkedHashMap<>();
      Map<String, List<ProjectedYear>> outcomes = new HashMap<>();
      options
          .all()
          .forEach(
              option -> {
                targets.put(option.name(), option.targets());
                outcomes.put(option.name(), basis.prospect().project(option.targets()));
              });
      ForecastProduct forecast =
          new ForecastProduct(
              basis.horizon(),
              basis.prospect(),
              targets,
              outcomes,
              options.advice().map(CatchOptions.Option::name));
      Optional<ForecastUncertaintyResults> spread =
          monteCarlo.map(setup -> new ForecastUncertaintyResults(setup, options, progress));
      Result.Builder result = Result.builder().product(forecast);
      basis
          .byAge()
          .ifPresentOrElse(
              aged -> aged.biology.remark(result),
              () -> result.remark("The biomass of the production fit stands for SSB."));
      CatchOptionTables tables = new CatchOptionTables(basis, options, forecast, result);
      tables.writeOptions(settings, spread.map(known -> known.risks(forecast)).orElse(Map.of()));
      result.table(InterimAssumptions.of(basis, options, forecast));
      new AdviceSheetBuilder(basis, options, forecast, result).write();
      tables.writeYears();
      spread.ifPresent(known -> known.write(forecast, result));
      delta.ifPresent(known -> known.write(options, forecast, result, progress));
      if (settings.get(ForecastSensitivities.SETTING)) {
        new ForecastSensitivities(basis.byAge().orElseThrow(), options, forecast)
            .write(result, progress);
      }
      basis.byAge().ifPresent(aged -> result.table(BiologyAtAgeTable.of(aged.schedules)));
      return result.build();
    };
  }
}
