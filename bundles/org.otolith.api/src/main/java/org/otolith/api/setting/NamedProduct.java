package org.otolith.api.setting;

import org.otolith.api.problem.Place;

/**
 * A named product is what a step gave, with the step's name and the place where that name was used.
 */
public record NamedProduct<P>(String name, P product, Place place) {}
