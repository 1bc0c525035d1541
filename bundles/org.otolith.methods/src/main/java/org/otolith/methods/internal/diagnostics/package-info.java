/**
 * The steps that test a fit of any kind: {@code retrospective}, {@code leave_one_out}, {@code
 * bootstrap}, {@code compare} and {@code sensitivity}. Each asks its fit for one capability of
 * {@code org.otolith.api.fit}. {@link LeaveOneOutMethod} is the shortest, and {@link RunOverlay}
 * makes the tables and the figure in which several runs are compared.
 */
@NullMarked
package org.otolith.methods.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
