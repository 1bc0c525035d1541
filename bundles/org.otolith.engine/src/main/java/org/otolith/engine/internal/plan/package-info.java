/** A spec with its names resolved: a graph of definitions, free of the parser's model. */
@NullMarked
package org.otolith.engine.internal.plan;

import org.jspecify.annotations.NullMarked;
