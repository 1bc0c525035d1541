/**
 * The {@code modal_analysis} step, which resolves length frequencies into age groups. Start with
 * {@link ModalAnalysisMethod}, which takes the modes of each sample one at a time from the
 * youngest. {@link ModeLengthRanges} reads the lengths over which each mode is fitted.
 */
@NullMarked
package org.otolith.methods.internal.observations.lengthfrequency;

import org.jspecify.annotations.NullMarked;
