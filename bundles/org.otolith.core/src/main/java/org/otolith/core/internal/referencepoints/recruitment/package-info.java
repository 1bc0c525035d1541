/** Recruitment from spawners: curves, kernels, and the equilibria that they imply. */
@NullMarked
package org.otolith.core.internal.referencepoints.recruitment;

import org.jspecify.annotations.NullMarked;
