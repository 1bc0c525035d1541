/**
 * Finds slips in tables by year and age, such as a misplaced decimal point or a change of unit.
 * Start with {@link OutlierDetector}, which judges each value by its neighbours. {@link
 * BiologyScreening} has the rules for weights and maturity. Both leave the wording of warnings to
 * their callers.
 */
@NullMarked
package org.otolith.core.internal.observations.screening;

import org.jspecify.annotations.NullMarked;
