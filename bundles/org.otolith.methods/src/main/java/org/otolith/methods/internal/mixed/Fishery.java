package org.otolith.methods.internal.mixed;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.otolith.core.internal.mixed.Both;
import org.otolith.core.internal.mixed.Community;
import org.otolith.core.internal.mixed.Sector;
import org.otolith.core.internal.mixed.Steady;
import org.otolith.core.stock.AssessmentException;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Numbers;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;

/** The two stocks of a step, and what links them. */
record Fishery(List<Member> members, Community stocks, Sector sector) {
  static Fishery read(Settings step, Problems problems) {
    List<Settings> blocks = step.blocks(Member.RULE);
    if (blocks.size() != 2) {
      throw new ProblemException(
          "conflicting-settings",
          blocks.size() > 2 ? blocks.get(2).place() : step.place(),
          "mixed_fishery takes two stocks, and this has %s%s",
          blocks.size(),
          blocks.size() > 2 ? "; remove the others, or pool them" : "; add a stock block");
    }
    List<Member> members =
        blocks.stream()
            .flatMap(block -> problems.attempt(() -> Member.read(block)).stream())
            .toList();
    problems.stopOnErrors();
    Community stocks;
    try {
      stocks =
          new Community(
              members.get(0).curve(),
              members.get(1).curve(),
              Both.of(i -> blocks.get(i).get(Member.INTERACTION)));
    } catch (AssessmentException e) {
      throw new ProblemException(
          e.code(),
          blocks.get(1).place(Member.INTERACTION),
          "%s",
          Objects.requireNonNull(e.getMessage()));
    }
    return new Fishery(
        members, stocks, new Sector(Both.of(i -> blocks.get(i).get(Member.BYCATCH))));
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
        .map(Member::block)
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
      double most = Math.max(stocks.stock(i).k(), stocks.at(Both.ZERO).biomass().get(i));
      double times = block(i).get(Member.BIOMASS).orElse(0.0) / most;
      if (times > 3) {
        problems.warn(
            "doubtful-scale",
            block(i).place(Member.BIOMASS),
            "this is %s times the unfished biomass; check the two, and their units",
            Numbers.rounded(times, 3));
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
  Both effort(Both f) {
    Optional<Both> directed = sector.directed(f);
    return Both.of(
        i ->
            directed.map(own -> own.get(i)).orElse(Double.NaN)
                / members.get(i).q().orElse(Double.NaN));
  }

  /** Such as "cod is lost"; empty if both stocks persist. */
  String losses(Steady state) {
    return state.lacks(0) && state.lacks(1)
        ? "both stocks are lost"
        : state.lacks(0) || state.lacks(1) ? name(state.lacks(0) ? 0 : 1) + " is lost" : "";
  }
}
