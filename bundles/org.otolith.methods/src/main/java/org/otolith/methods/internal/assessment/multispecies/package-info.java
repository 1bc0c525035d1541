/**
 * The {@code multispecies_vpa} step, in which part of each stock's natural mortality is what the
 * other stocks eat. Start with {@code MultispeciesVpaMethod}, which reads a block for each species
 * and reports one of them as its fit. {@code DietSettings} reads a predator's ration and
 * preferences, and the core's {@code MultispeciesVpa} solves all stocks together.
 */
@NullMarked
package org.otolith.methods.internal.assessment.multispecies;

import org.jspecify.annotations.NullMarked;
