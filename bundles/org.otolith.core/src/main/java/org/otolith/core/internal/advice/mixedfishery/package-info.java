/** Two stocks in one fishery: their joint yield, and a fleet that chooses between them. */
@NullMarked
package org.otolith.core.internal.advice.mixedfishery;

import org.jspecify.annotations.NullMarked;
