/** Size at age, and weight at length. */
@NullMarked
package org.otolith.methods.internal.growth;

import org.jspecify.annotations.NullMarked;
