package org.otolith.engine.internal.method;

import org.otolith.data.internal.problem.Place;

/** What a step gave, under the step's name, and where that name was used. */
public record Named<P>(String name, P product, Place place) {}
