/** The method for two stocks in one fishery. */
@NullMarked
package org.otolith.methods.internal.advice.mixedfishery;

import org.jspecify.annotations.NullMarked;
