package org.otolith.methods.internal.advice.mixedfishery;

import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.mixedfishery.AttainableFRegion;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TwoStockEquilibrium;
import org.otolith.core.internal.advice.mixedfishery.TwoStockSchaeferModel;

/** The two stocks of a step, and what links them. */
record TwoStockFishery(
    List<MixedFisheryStock> members, TwoStockSchaeferModel stocks, AttainableFRegion sector) {
  static TwoStockFishery read(Settings step, Problems problems) {
    List<Settings> blocks = step.blocks(MixedFisheryStock.BLOCK);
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
    StockPair interaction = StockPair.of(i -> blocks.get(i).get(MixedFisheryStock.INTERACTION));
    TwoStockSchaeferModel stocks =
        CoreProblemLocator.at(
            blocks.get(1).place(MixedFisheryStock.INTERACTION),
            "",
            () ->
                new TwoStockSchaeferModel(
                    members.get(0).curve(), members.get(1).curve(), interaction));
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

  /** Returns whether both stocks have a setting, and fails if only one has. */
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

  /** Reports an error wherever a stock has a setting that only an absent block would use. */
  void refuse(Setting<?> setting, String absent, Problems problems) {
    for (Settings block : List.of(block(0), block(1))) {
      if (block.isWritten(setting)) {
        problems.error(
            "unused-setting",
            block.place(setting),
            "without a %s block, %s has no effect; add one, or remove this",
            absent,
            setting.name());
      }
    }
  }

  /** Warns of a first biomass far above any that the stock would settle at. */
  void warnOfBiomassScale(Problems problems) {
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

  /** Fills a table of equilibria, without the efforts unless both stocks have a q. */
  TableRows rows(TableOf<EquilibriumRow> table, List<EquilibriumRow> equilibria) {
    TableRows rows = table.rows(equilibria);
    return members.stream().allMatch(MixedFisheryStock::hasQ)
        ? rows
        : rows.withhold(
            Optional.of("effort needs q or effort_msy for both stocks"), "effort_1", "effort_2");
  }

  /**
   * Returns the effort of each directed fishery, which is NaN without q, or where no one pair of
   * efforts gives this F.
   */
  StockPair effort(StockPair f) {
    StockPair directed = sector.directed(f).orElse(new StockPair(Double.NaN, Double.NaN));
    return StockPair.of(i -> directed.get(i) / members.get(i).q());
  }

  /** Returns words such as "cod is lost", or an empty text if both stocks persist. */
  String losses(TwoStockEquilibrium state) {
    return state.lacks(0) && state.lacks(1)
        ? "both stocks are lost"
        : state.lacks(0) || state.lacks(1) ? name(state.lacks(0) ? 0 : 1) + " is lost" : "";
  }
}
