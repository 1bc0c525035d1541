/** Serves the language to other editors, by the Language Server Protocol. */
@NullMarked
package org.otolith.language.internal.lsp;

import org.jspecify.annotations.NullMarked;
