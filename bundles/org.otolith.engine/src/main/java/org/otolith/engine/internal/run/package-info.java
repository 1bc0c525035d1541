/**
 * Runs a plan. Start with {@link BuildEngine}, which starts a {@link DefinitionTask} for each data
 * statement and step as soon as all that it needs is over. A step whose inputs have not changed
 * comes from the {@link ResultCache}. The {@link BuildOutcome} holds every result and problem, in
 * the order of the plan.
 */
@NullMarked
package org.otolith.engine.internal.run;

import org.jspecify.annotations.NullMarked;
