/** From the models of a spec and its imports to a plan, with every name resolved. */
@NullMarked
package org.otolith.language.internal.planning;

import org.jspecify.annotations.NullMarked;
