/**
 * Fits, and what they can do. Every assessment gives a {@link org.otolith.api.fit.Fit}, which has a
 * stock size and an F by year. The other interfaces here are capabilities. A fit offers one by
 * implementing it, and a step such as {@code forecast} or {@code retrospective} asks for the one
 * that it needs. A method declares the class of its fit with {@link org.otolith.api.fit.Fit#kind},
 * so a missing capability is reported before anything is computed.
 *
 * <table>
 *   <caption>The capabilities</caption>
 *   <tr><th>Capability<th>Steps that ask for it
 *   <tr><td>{@code AgeStructuredFit}<td>forecast, simulate, per_recruit, stock_recruit,
 *       replacement, stock_production, export_flr
 *   <tr><td>{@code BiomassDynamicFit}<td>forecast, simulate, mixed_fishery
 *   <tr><td>{@code PeelableFit}<td>retrospective
 *   <tr><td>{@code MultiIndexFit}<td>leave_one_out
 *   <tr><td>{@code ResamplableFit}<td>bootstrap
 *   <tr><td>{@code FitWithUncertainty}<td>the limits and the delta method of forecast
 *   <tr><td>{@code TunedFit}<td>the three steps that refit, and simulate with refit = true
 * </table>
 */
@NullMarked
package org.otolith.api.fit;

import org.jspecify.annotations.NullMarked;
