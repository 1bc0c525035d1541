/**
 * Measures the uncertainty of a fit by repeating it on data that are drawn at random. Start with
 * {@link ResidualResampler}, which makes new data from a fit's residuals. {@link
 * BootstrapReplicate} holds the result of one refit, or the reason why it failed.
 */
@NullMarked
package org.otolith.core.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
