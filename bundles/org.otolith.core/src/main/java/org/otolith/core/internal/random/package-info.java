/**
 * Supplies the random numbers of bootstraps and simulations. Start with {@link RandomStreams},
 * which gives each seed and replicate its own stream, so that results do not depend on threads or
 * on the order of work. {@link MultiplierDistribution} draws random errors with a mean of 1.
 */
@NullMarked
package org.otolith.core.internal.random;

import org.jspecify.annotations.NullMarked;
