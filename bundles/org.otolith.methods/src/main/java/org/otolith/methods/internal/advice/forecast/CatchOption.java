package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import org.otolith.api.problem.Place;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.FishingTarget;

/**
 * One way to fish.
 *
 * @param targets one for each year that is fished, the interim included
 * @param written whether it has a block in the spec, as against being a standard option
 */
record CatchOption(String name, List<FishingTarget> targets, boolean written) {
  Place place(Settings step) {
    return step.blocks(CatchOptions.OPTION).stream()
        .filter(block -> block.label().orElseThrow().equals(name))
        .findFirst()
        .map(Settings::place)
        .orElse(step.place(CatchOptions.STANDARD));
  }
}
