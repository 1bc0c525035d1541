/**
 * Turns a spec and its imports into a plan in which every name is resolved. Start with {@link
 * SpecPlanner}. It reads the files through {@link ImportResolver}, collects their {@link
 * DefinedNames}, plans each statement with {@link DefinitionPlanner} and {@link ExpressionPlanner},
 * and sorts the result with {@link DependencyOrder}. Faults become part of the plan, so that all
 * are reported together.
 */
@NullMarked
package org.otolith.language.internal.planning;

import org.jspecify.annotations.NullMarked;
