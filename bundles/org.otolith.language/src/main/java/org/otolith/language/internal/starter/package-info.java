/** Writes the first spec of a new assessment, for the command and the wizards alike. */
@NullMarked
package org.otolith.language.internal.starter;

import org.jspecify.annotations.NullMarked;
