package org.otolith.methods.internal.advice.mixedfishery;

import java.util.List;
import java.util.Optional;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;

/** Two Schaefer stocks that interact, share a by-catch, or share a fleet. */
public final class MixedFisheryMethod extends Method {

  public MixedFisheryMethod() {
    super(
        "mixed_fishery",
        "The joint yield of two stocks that interact, share a by-catch or share a fleet.",
        MaximumYieldResults.DECLARED,
        MixedFisheryStock.RULE,
        SharedFleetResults.DECLARED,
        JointQuotaResults.DECLARED,
        PastEffortChoice.DECLARED,
        TotalYieldContours.FIGURE);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    TwoStockFishery fishery = TwoStockFishery.read(settings, problems);
    List<Settings> quotaBlocks = settings.blocks(JointQuotaResults.RULE);
    Optional<SharedFleetResults> sharing =
        settings
            .block(SharedFleetResults.RULE)
            .map(block -> SharedFleetResults.read(block, fishery));
    if (sharing.isEmpty()) {
      quotaBlocks.stream()
          .findFirst()
          .ifPresent(
              block -> {
                throw new ProblemException(
                    "missing-setting",
                    block.place(),
                    "a quota needs the rule by which the fleet chooses; add sharing { power = ..."
                        + " }");
              });
      fishery.refuse(MixedFisheryStock.PREFERENCE, "sharing", problems);
    }
    if (quotaBlocks.isEmpty()) {
      fishery.refuse(MixedFisheryStock.BIOMASS, "quota", problems);
    }
    MaximumYieldResults maxima = MaximumYieldResults.read(settings, fishery);
    PastEffortChoice past = PastEffortChoice.read(fishery, problems);
    Optional<JointQuotaResults> quotas =
        sharing
            .filter(any -> !quotaBlocks.isEmpty())
            .map(own -> JointQuotaResults.read(quotaBlocks, fishery, own.fleet(), problems));
    return progress -> {
      Result.Builder result =
          Result.builder()
              .remark(
                  "Stock 1 is " + fishery.name(0) + ", and stock 2 is " + fishery.name(1) + ".");
      remarkOnFits(fishery, quotas.isPresent(), result);
      maxima.write(past.lastEffort(), result);
      sharing.ifPresent(own -> own.write(result));
      quotas.ifPresent(own -> own.write(result, progress));
      past.write(result);
      return result.build();
    };
  }

  private static void remarkOnFits(
      TwoStockFishery fishery, boolean dynamic, Result.Builder result) {
    for (MixedFisheryStock member : fishery.members()) {
      member
          .block()
          .get(MixedFisheryStock.OF)
          .ifPresent(
              fit -> {
                if (member.block().get(MixedFisheryStock.INTERACTION) != 0) {
                  result.remark(
                      "The r and k of "
                          + member.name()
                          + " are taken as those without the other stock, though they were fitted"
                          + " in its presence.");
                }
                if (dynamic && !fit.isContinuous()) {
                  result.remark(
                      "The fit of "
                          + member.name()
                          + " steps by years, and the quotas are continuous: the equilibria are the"
                          + " same, and the way to them differs a little.");
                }
              });
    }
  }
}
