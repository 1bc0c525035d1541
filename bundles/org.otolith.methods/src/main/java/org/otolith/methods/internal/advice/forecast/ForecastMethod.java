package org.otolith.methods.internal.advice.forecast;

import java.util.Optional;
import org.otolith.api.internal.declaration.AdviceDigits;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.atage.BiologyAtAgeTable;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;
import org.otolith.methods.internal.shared.projection.StartingNumbers;

/** Gives catch options, from a fit or from starting numbers. */
public final class ForecastMethod extends Method {
  public ForecastMethod() {
    super(
        "forecast",
        "Catch options for the years ahead, with their uncertainty and an advice sheet.",
        ForecastBasis.OF,
        FutureRecruitment.SETTING,
        CatchOptions.DECLARED,
        ForecastBasis.DECLARED,
        StartingNumbers.DECLARED,
        StartingNumbers.FIRST_YEAR,
        BiologySettings.DECLARED,
        ReferencePoints.BLOCK,
        CatchOptionTables.DECLARED,
        InterimAssumption.DECLARED,
        AdviceSheetBuilder.DECLARED,
        AdviceDigits.SETTING,
        AdviceDigits.VALUE,
        AdviceStandardGraphs.DECLARED,
        ForecastSensitivities.DECLARED,
        DeltaMethodResults.DECLARED,
        ForecastReplicates.BLOCK,
        ForecastUncertaintyResults.DECLARED,
        CatchRiskResults.DECLARED,
        BiologyAtAgeTable.SPEC,
        ForecastProduct.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    ForecastBasis basis = ForecastBasis.read(settings, problems);
    CatchOptions options = CatchOptions.read(settings, basis, problems);
    StatusQuoWarning.check(settings, basis, options, problems);
    Optional<DeltaMethodResults> delta =
        settings.block(DeltaMethodResults.BLOCK).map(block -> new DeltaMethodResults(block, basis));
    Optional<ForecastReplicates> monteCarlo = ForecastReplicates.read(settings, basis, problems);
    return progress -> {
      ProjectedOptions forecast = ProjectedOptions.of(basis, options);
      Optional<ForecastUncertaintyResults> uncertainty =
          monteCarlo.map(setup -> new ForecastUncertaintyResults(setup, forecast, progress));
      Result.Builder result = Result.builder().product(forecast.product());
      if (basis.byAge().isPresent()) {
        basis.byAge().get().biology.remark(result);
      } else {
        result.remark("The biomass of the production fit stands for SSB.");
      }
      CatchOptionTables tables = new CatchOptionTables(forecast, result);
      tables.addOptions(settings, uncertainty.flatMap(known -> known.risks().belowLimit()));
      result.table(InterimAssumption.TABLE, InterimAssumption.of(forecast));
      new AdviceSheetBuilder(forecast, result).add();
      settings
          .get(AdviceDigits.SETTING)
          .ifPresent(digits -> result.value(AdviceDigits.VALUE, digits));
      tables.addYears();
      uncertainty.ifPresent(known -> known.add(result));
      if (basis.origin().filter(origin -> !origin.replicates().isEmpty()).isPresent()
          || delta.filter(DeltaMethodResults::usesCovariance).isPresent()) {
        FixedInputRemarks.add(settings, basis, result);
      }
      delta.ifPresent(known -> known.add(forecast, result, progress));
      if (settings.get(ForecastSensitivities.SETTING)) {
        new ForecastSensitivities(basis.byAge().orElseThrow(), forecast).add(result, progress);
      }
      basis.byAge().ifPresent(aged -> result.table(BiologyAtAgeTable.of(aged.schedules)));
      return result.build();
    };
  }
}
