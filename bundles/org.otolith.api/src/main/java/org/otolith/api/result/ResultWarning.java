package org.otolith.api.result;

import java.util.function.Function;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.setting.Settings;

/**
 * A warning from a computation. A cached result outlives edits that move lines, so the place is
 * looked up anew in each build's settings.
 */
public record ResultWarning(String code, Message message, Function<Settings, Place> place) {}
