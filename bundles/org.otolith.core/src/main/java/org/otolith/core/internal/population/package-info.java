/**
 * The population equations that the age-structured methods share. Start with {@link
 * BaranovEquation}, which solves the catch equation in each direction. A method collects its
 * numbers and F in a {@link PopulationBuilder}. This package is not part of the API.
 */
@NullMarked
package org.otolith.core.internal.population;

import org.jspecify.annotations.NullMarked;
