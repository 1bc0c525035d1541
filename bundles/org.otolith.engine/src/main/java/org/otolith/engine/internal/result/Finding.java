package org.otolith.engine.internal.result;

import java.util.function.Function;
import org.otolith.data.internal.problem.Message;
import org.otolith.data.internal.problem.Place;
import org.otolith.engine.internal.method.Settings;

/**
 * A warning from a computation. A cached result outlives edits that move lines, so the place is
 * looked up anew in each build's settings.
 */
public record Finding(String code, Message message, Function<Settings, Place> place) {}
