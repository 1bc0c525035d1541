/**
 * The views of a build. {@link ResultsView} shows a step's tables and figures, {@link StepsView}
 * the state of each step, {@link ChangesView} what the last save changed, and {@link DataView} the
 * data as they were read. Each extends {@link SpecView}, which follows the active spec.
 */
@NullMarked
package org.otolith.ui.internal.results;

import org.jspecify.annotations.NullMarked;
