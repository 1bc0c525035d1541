package org.otolith.engine.internal.run;

import java.util.List;
import org.otolith.engine.internal.plan.CheckStatement;

/** What became of one check, and how close or how far off it was. */
public record CheckOutcome(
    CheckStatement check, CompletionState state, String detail, List<String> caveats) {}
