/**
 * The link between the public types of fits and the core's own. {@link TunedFits} lets the core
 * repeat a plug-in's fit, and {@link CoreProblemLocator} gives the core's failures a place in the
 * user's files.
 */
@NullMarked
package org.otolith.api.internal.fit;

import org.jspecify.annotations.NullMarked;
