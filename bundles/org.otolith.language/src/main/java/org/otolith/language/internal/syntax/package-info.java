/** From text to the model: units, syntax errors in plain words, and tokens to colour. */
@NullMarked
package org.otolith.language.internal.syntax;

import org.jspecify.annotations.NullMarked;
