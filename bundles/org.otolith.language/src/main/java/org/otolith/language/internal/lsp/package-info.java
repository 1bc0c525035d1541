/**
 * Serves the language to other editors by the Language Server Protocol. Start with {@link
 * SpecLanguageServer}. {@link LspRequestHandler} passes each request on to the editor services that
 * the IDE also uses, and {@link OpenFiles} keeps the unsaved texts and sends their problems.
 */
@NullMarked
package org.otolith.language.internal.lsp;

import org.jspecify.annotations.NullMarked;
