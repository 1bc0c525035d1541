package org.otolith.methods.internal.advice.forecast;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.methods.internal.shared.atage.BiologyAtAgeTable;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;
import org.otolith.methods.internal.shared.projection.ProjectionInputs;
import org.otolith.methods.internal.shared.projection.ReferencePointSettings;
import org.otolith.methods.internal.shared.projection.StartingNumbers;

/** Catch options, from a fit or from starting numbers. */
public final class ForecastMethod extends Method {

  public ForecastMethod() {
    super(
        "forecast",
        "Catch options for the years ahead, with their uncertainty and an advice sheet.",
        ForecastBasis.DECLARED,
        FutureRecruitment.SETTING,
        CatchOptions.DECLARED,
        ProjectionInputs.DECLARED,
        StartingNumbers.FIRST_YEAR,
        BiologySettings.DECLARED,
        ForecastSensitivities.DECLARED,
        ReferencePointSettings.BLOCK,
        DeltaMethodResults.DECLARED,
        ForecastReplicates.BLOCK,
        CatchOptionTables.DECLARED,
        InterimAssumptions.TABLE,
        AdviceSheetBuilder.DECLARED,
        ForecastUncertaintyResults.DECLARED,
        BiologyAtAgeTable.SPEC,
        AdviceStandardGraphs.DECLARED,
        ForecastProduct.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    int interim = CatchOptions.interimYears(settings);
    ForecastBasis basis =
        ForecastBasis.read(settings, interim, settings.get(CatchOptions.YEARS), problems);
    CatchOptions options = CatchOptions.read(settings, basis, problems);
    Optional<DeltaMethodResults> delta =
        settings.block(DeltaMethodResults.BLOCK).map(block -> new DeltaMethodResults(block, basis));
    Optional<ForecastReplicates> monteCarlo = ForecastReplicates.read(settings, basis, problems);
    return progress -> {
      Map<String, List<FishingTarget>> targets = new LinkedHashMap<>();
      Map<String, List<ProjectedYear>> outcomes = new HashMap<>();
      options
          .all()
          .forEach(
              option -> {
                targets.put(option.name(), option.targets());
                outcomes.put(option.name(), basis.stock().project(option.targets()));
              });
      ForecastProduct forecast =
          new ForecastProduct(
              basis.horizon(),
              basis.stock(),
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
