package org.otolith.methods.internal.advice.mixedfishery;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.mixedfishery.AttainableFRegion;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TwoStockEquilibrium;
import org.otolith.core.internal.advice.mixedfishery.TwoStockSchaeferModel;
import org.otolith.core.stock.AssessmentException;

/** The two stocks of a step, and what links them. */
record TwoStockFishery(
    List<MixedFisheryStock> members, TwoStockSchaeferModel stocks, AttainableFRegion sector) {
  static TwoStockFishery read(Settings step, Problems problems) {
    List<Settings> blocks = step.blocks(MixedFisheryStock.RULE);
    if (blocks.size() != 2) {
      throw new ProblemException(
          "conflicting-settings",
          blocks.size() > 2 ? blocks.get(2).place() : step.place(),
          "mixed_fishery takes two stocks, and this has %s%s",
          blocks.size(),
          blocks.size() > 2 ? "; remove the others, or pool them" : "; add a stock block");
    }
    List<MixedFisheryStock> members =
        blocks.stream()
            .flatMap(block -> problems.attempt(() -> MixedFisheryStock.read(block)).stream())
            .toList();
    problems.stopOnErrors();
    TwoStockSchaeferModel stocks;
    try {
      stocks =
          new TwoStockSchaeferModel(
              members.get(0).curve(),
              members.get(1).curve(),
              StockPair.of(i -> blocks.get(i).get(MixedFisheryStock.INTERACTION)));
    } catch (AssessmentException e) {
      throw new ProblemException(
          e.code(),
          blocks.get(1).place(MixedFisheryStock.INTERACTION),
          "%s",
          Objects.requireNonNull(e.getMessage()));
    }
    return new TwoStockFishery(
        members,
        stocks,
        new AttainableFRegion(StockPair.of(i -> blocks.get(i).get(MixedFisheryStock.BYCATCH))));
  }

  String name(int stock) {
    return members.get(stock).name();
  }

  Settings block(int stock) {
    return members.get(stock).block();
  }

  /** Whether both stocks have a setting. It is an error if only one has. */
  boolean bothHave(Setting<? extends Optional<?>> setting) {
    boolean first = block(0).get(setting).isPresent();
    if (first != block(1).get(setting).isPresent()) {
      throw new ProblemException(
          "missing-setting",
          block(first ? 0 : 1).place(setting),
          "only this stock has %s; give it for %s too, or remove it",
          setting.name(),
          name(first ? 1 : 0));
    }
    return first;
  }

  /** An error wherever a stock has a setting that only an absent block would use. */
  void refuse(Setting<?> setting, String absent, Problems problems) {
    members.stream()
        .map(MixedFisheryStock::block)
        .filter(block -> block.isWritten(setting))
        .forEach(
            block ->
                problems.error(
                    "unused-setting",
                    block.place(setting),
                    "without a %s block, %s has no effect; add one, or remove this",
                    absent,
                    setting.name()));
  }

  /** Warns of a first biomass far above any that the stock would settle at. */
  void doubtBiomass(Problems problems) {
    for (int i = 0; i < 2; i++) {
      double most = Math.max(stocks.stock(i).k(), stocks.at(StockPair.ZERO).biomass().get(i));
      double times = block(i).get(MixedFisheryStock.BIOMASS).orElse(0.0) / most;
      if (times > 3) {
        problems.warn(
            "doubtful-scale",
            block(i).place(MixedFisheryStock.BIOMASS),
            "this is %s times the unfished biomass; check the two, and their units",
            NumberText.rounded(times, 3));
      }
    }
  }

  boolean hasBycatch() {
    return sector.bycatch().sum() > 0;
  }

  boolean hasEffort() {
    return members.stream().allMatch(member -> member.q().isPresent());
  }

  /**
   * The effort of each directed fishery; NaN without q, or where no one pair of efforts gives this
   * F.
   */
  StockPair effort(StockPair f) {
    Optional<StockPair> directed = sector.directed(f);
    return StockPair.of(
        i ->
            directed.map(own -> own.get(i)).orElse(Double.NaN)
                / members.get(i).q().orElse(Double.NaN));
  }

  /** Such as "cod is lost"; empty if both stocks persist. */
  String losses(TwoStockEquilibrium state) {
    return state.lacks(0) && state.lacks(1)
        ? "both stocks are lost"
        : state.lacks(0) || state.lacks(1) ? name(state.lacks(0) ? 0 : 1) + " is lost" : "";
  }
}
