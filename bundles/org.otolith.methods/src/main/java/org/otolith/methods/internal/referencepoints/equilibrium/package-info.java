/** The stock and the yield that a steady F leads to. */
@NullMarked
package org.otolith.methods.internal.referencepoints.equilibrium;

import org.jspecify.annotations.NullMarked;
