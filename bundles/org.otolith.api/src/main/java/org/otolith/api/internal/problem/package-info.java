/**
 * Helpers for the messages of problems, which every bundle of Otolith shares. {@link Wording}
 * writes lists, counts and suggestions alike everywhere, and {@link InputSizeLimit} refuses input
 * that is too large.
 */
@NullMarked
package org.otolith.api.internal.problem;

import org.jspecify.annotations.NullMarked;
