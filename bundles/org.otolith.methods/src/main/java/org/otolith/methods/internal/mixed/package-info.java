/** The method for two stocks in one fishery. */
@NullMarked
package org.otolith.methods.internal.mixed;

import org.jspecify.annotations.NullMarked;
