package org.otolith.core.xsa;

/**
 * The state in which an iteration ended.
 *
 * @param converged whether the stopping rule was met within the iterations allowed
 * @param change the largest relative change in any cohort's survivors in the last iteration
 */
public record Convergence(boolean converged, int iterations, double change) {}
