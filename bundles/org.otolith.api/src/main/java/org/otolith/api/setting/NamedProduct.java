package org.otolith.api.setting;

import org.otolith.api.problem.Place;

/** What a step gave, under the step's name, and where that name was used. */
public record NamedProduct<P>(String name, P product, Place place) {}
