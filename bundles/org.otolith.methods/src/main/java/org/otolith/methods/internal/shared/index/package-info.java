/**
 * Indices of abundance, as any method that is tuned to them takes them. Start with {@code
 * IndexSettings}, which splits the tables of a setting into fleets. Each is a {@code
 * LocatedFleetIndex}, which lines its cells up with a stock and reports what goes unused. {@code
 * ModelIndexSettings} adds indices of biomass or effort and their weights, {@code
 * SingleIndexReader} serves methods that need no season, and {@code IndexCohortConsistency} is a
 * diagnostic that every tuned fit gives.
 */
@NullMarked
package org.otolith.methods.internal.shared.index;

import org.jspecify.annotations.NullMarked;
