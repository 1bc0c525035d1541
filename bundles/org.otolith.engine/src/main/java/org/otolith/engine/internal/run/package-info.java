/** Runs a plan: in parallel, from a cache where nothing changed, and until cancelled. */
@NullMarked
package org.otolith.engine.internal.run;

import org.jspecify.annotations.NullMarked;
