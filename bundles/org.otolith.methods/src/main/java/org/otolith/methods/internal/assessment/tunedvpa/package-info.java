/**
 * Methods that estimate the survivors of a VPA from indices of abundance. Start with {@code
 * SurvivorsMethod}, which takes means of what the indices imply. {@code AdaptMethod} fits them by
 * least squares. Both read {@code CohortStartSettings} for the cohorts that no index reaches, and
 * leave the calculation to the core's package of the same name.
 */
@NullMarked
package org.otolith.methods.internal.assessment.tunedvpa;

import org.jspecify.annotations.NullMarked;
