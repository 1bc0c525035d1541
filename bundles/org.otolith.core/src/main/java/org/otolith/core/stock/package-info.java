/**
 * The data and results that every age-structured method shares. Start with {@link Stock}, which
 * holds the catch, its named {@link CatchPart} divisions and the biology, each as an {@link
 * AgeMatrix}. A {@link Fleet} is an index of abundance, and a {@link Population} is the numbers and
 * F that a method estimates. A method reports what it assumed as a {@link Caution}, and fails with
 * an {@link AssessmentException}.
 */
@NullMarked
package org.otolith.core.stock;

import org.jspecify.annotations.NullMarked;
