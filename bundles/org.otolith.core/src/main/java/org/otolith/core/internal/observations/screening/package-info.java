/**
 * Finds slips in a table by year and age, such as a misplaced decimal point or a change of unit.
 * {@link OutlierDetector} holds all the rules, and leaves the wording of warnings to its caller.
 */
@NullMarked
package org.otolith.core.internal.observations.screening;

import org.jspecify.annotations.NullMarked;
