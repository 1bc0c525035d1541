/** Size at age, and weight at length. */
@NullMarked
package org.otolith.methods.internal.observations.growth;

import org.jspecify.annotations.NullMarked;
