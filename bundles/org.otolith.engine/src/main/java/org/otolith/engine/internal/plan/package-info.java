/**
 * A spec with its names resolved, in a form that does not depend on the parser. Start with {@link
 * BuildPlan}, which lists each {@link Definition} after those that it needs, with the checks and
 * acknowledgements. Their expressions are trees of {@link PlannedExpression}. The language bundle
 * makes a plan, and the engine builds it.
 */
@NullMarked
package org.otolith.engine.internal.plan;

import org.jspecify.annotations.NullMarked;
