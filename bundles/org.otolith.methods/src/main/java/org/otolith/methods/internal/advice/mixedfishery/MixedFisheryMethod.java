package org.otolith.methods.internal.advice.mixedfishery;

import java.util.List;
import java.util.Optional;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;

/** Gives the yields of two Schaefer stocks that interact, share a by-catch, or share a fleet. */
public final class MixedFisheryMethod extends Method {
  public MixedFisheryMethod() {
    super(
        "mixed_fishery",
        "The joint yield of two stocks that interact, share a by-catch or share a fleet.",
        MixedFisheryStock.BLOCK,
        MaximumYieldResults.DECLARED,
        TotalYieldContours.FIGURE,
        SharedFleetResults.DECLARED,
        JointQuotaResults.DECLARED,
        PastEffortChoice.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    TwoStockFishery fishery = TwoStockFishery.read(settings, problems);
    List<Settings> quotaBlocks = settings.blocks(JointQuotaResults.BLOCK);
    Optional<SharedFleetResults> sharing =
        settings
            .block(SharedFleetResults.BLOCK)
            .map(block -> SharedFleetResults.read(block, fishery));
    if (sharing.isEmpty() && !quotaBlocks.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          quotaBlocks.get(0).place(),
          "a quota needs the rule by which the fleet chooses; add sharing { power = ... }");
    }
    if (sharing.isEmpty()) {
      fishery.refuse(MixedFisheryStock.PREFERENCE, "sharing", problems);
    }
    if (quotaBlocks.isEmpty()) {
      fishery.refuse(MixedFisheryStock.BIOMASS, "quota", problems);
    }
    MaximumYieldResults maxima = MaximumYieldResults.read(settings, fishery);
    PastEffortChoice past = PastEffortChoice.read(fishery, problems);
    Optional<JointQuotaResults> quotas =
        quotaBlocks.isEmpty()
            ? Optional.empty()
            : sharing.map(
                shared -> JointQuotaResults.read(quotaBlocks, fishery, shared.fleet(), problems));
    return progress -> {
      Result.Builder result = Result.builder();
      result.remark("Stock 1 is " + fishery.name(0) + ", and stock 2 is " + fishery.name(1) + ".");
      fishery.members().forEach(member -> member.remarkOnFit(quotas.isPresent(), result));
      maxima.add(past.lastEffort(), result);
      sharing.ifPresent(shared -> shared.add(result));
      quotas.ifPresent(planned -> planned.add(result, progress));
      past.add(result);
      return result.build();
    };
  }
}
