package org.otolith.api.setting;

import org.otolith.api.problem.Place;

/** A list key is a name, an age or a year as written to the left of an equals sign in a list. */
public record ListKey(String text, Place place) {}
