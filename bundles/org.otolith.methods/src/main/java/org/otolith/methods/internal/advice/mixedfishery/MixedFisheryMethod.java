package org.otolith.methods.internal.advice.mixedfishery;

import java.util.List;
import java.util.Optional;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;

/** Two Schaefer stocks that interact, share a by-catch, or share a fleet. */
public final class MixedFisheryMethod implements Method {
  private static final Declaration DECLARATION = declare();

  private static Declaration declare() {
    Declaration.Builder declaration =
        Declaration.of(
                "mixed_fishery",
                "The joint yield of two stocks that interact, share a by-catch or share a fleet.")
            .details(
                "Each stock follows `dB/dt = r B (1 - (B + c B') / k) - F B`, where B' is the"
                    + " biomass of the other and c is its `interaction`. Pope's own and cross terms"
                    + " are r / k and c r / k, so c is the cross term over the own term. A stock"
                    + " that is lost leaves the other to its own curve. Interactions whose product"
                    + " is 1 or more have no stable equilibrium, and are refused.",
                "The maxima are exact. Each is the best of the top of the dome, the edges of the"
                    + " sector that can be reached, and either stock alone, so a maximum may lose a"
                    + " stock; its row then says so. The fishery for a stock puts an F of q x"
                    + " effort on it, and `bycatch` times that on the other.",
                "With `sharing`, the efforts on the stocks are as `(v q B)^n`, where v is the"
                    + " `preference` and n the `power`. Horwood's model has n = 1 and q = 1 for"
                    + " both. The pooled model is the least-squares line of total catch rate on"
                    + " total effort, as an assessment that took the stocks for one would fit it to"
                    + " exact equilibria.",
                "Under a `quota`, the effort is spread evenly over the steps of the year and shared"
                    + " anew at the start of each; growth and fishing are continuous within a step."
                    + " A catch quota closes the fishery after the step that passes it, so the"
                    + " catch overshoots, by less with more steps. Pope's simulated table does not"
                    + " follow from the parameters that he states: his rule settles at 18,031 days"
                    + " on cod, and his table at 16,675.",
                "The fit of `ln(E1 / E2) = n ln(v1 / v2) + n ln(U1 / U2)` to past efforts and"
                    + " catches is only reported; pass its results to another step to use them."
                    + " Effort is on both sides of it, so error in effort lowers the slope.")
            .cite(
                "Pope, J.G. 1976. The effect of biological interaction on the theory of mixed"
                    + " fisheries. ICNAF Selected Papers 1: 157-162.",
                "Pope, J.G. 1976. The application of mixed fisheries theory to the cod and redfish"
                    + " stocks of Subarea 2 and Division 3K. ICNAF Selected Papers 1: 163-169.",
                "Horwood, J.W. 1976. Interactive fisheries: a two species Schaefer model. ICNAF"
                    + " Selected Papers 1: 151-155.")
            .example(
                """
                mixed_fishery two_stocks {
                  stock "cod"     { r = 0.6  k = 900 kt  q = 2e-5  biomass = 300 kt  interaction = -0.1  bycatch = 0.2 }
                  stock "haddock" { msy = 60 kt  f_msy = 0.35  effort_msy = 9000  biomass = 200 kt  interaction = 0.1 }
                  ratios = [0.5, 2]
                  sharing { power = 2 }
                  quota "days"   { years = 2025..2044  effort = 20000 }
                  quota "tonnes" { years = 2025..2044  effort = 30000  catch = 150 kt }
                }
                """)
            .blocks(MixedFisheryStock.RULE);
    return PastEffortChoice.declare(
            JointQuotaResults.declare(
                SharedFleetResults.declare(MaximumYieldResults.declare(declaration))))
        .build();
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    TwoStockFishery fishery = TwoStockFishery.read(settings, problems);
    List<Settings> quotaBlocks = settings.blocks(JointQuotaResults.RULE);
    Optional<SharedFleetResults> sharing =
        settings.blocks(SharedFleetResults.RULE).stream()
            .findFirst()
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
    return progress ->
        CoreProblemLocator.located(
            settings,
            () -> {
              Result.Builder result =
                  Result.builder()
                      .remark(
                          "Stock 1 is "
                              + fishery.name(0)
                              + ", and stock 2 is "
                              + fishery.name(1)
                              + ".");
              remarkOnFits(fishery, quotas.isPresent(), result);
              maxima.write(past.lastEffort(), result);
              sharing.ifPresent(own -> own.write(result));
              quotas.ifPresent(own -> own.write(result, progress));
              past.write(result);
              return result.build();
            });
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
                if (dynamic && fit.model().dynamics() == BiomassDynamics.YEARLY) {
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
