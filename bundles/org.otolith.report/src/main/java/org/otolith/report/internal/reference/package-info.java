/**
 * Explains the methods from their declarations. {@link MethodReference} fills templates to make
 * both the pages in docs/methods and the text that {@code otolith methods NAME} prints.
 */
@NullMarked
package org.otolith.report.internal.reference;

import org.jspecify.annotations.NullMarked;
