/**
 * Formats results for people to read, in the same way for the terminal, the report and the IDE.
 * Start with {@link HeadlineText}, which sums up a step in a line, and {@link RoundedTable}, which
 * rounds a table for display. {@link AdviceRounding} follows the ICES rule for advice, and {@link
 * ResultChanges} compares a step with an earlier run.
 */
@NullMarked
package org.otolith.report.internal.display;

import org.jspecify.annotations.NullMarked;
