/** The stock and the yield that a steady F leads to. */
@NullMarked
package org.otolith.methods.internal.equilibrium;

import org.jspecify.annotations.NullMarked;
