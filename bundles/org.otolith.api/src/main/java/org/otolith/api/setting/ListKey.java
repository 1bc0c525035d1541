package org.otolith.api.setting;

import org.otolith.api.problem.Place;

/** A name, age or year as written to the left of an equals sign. */
public record ListKey(String text, Place place) {}
