/**
 * Parses the text of a spec into its model. Start with {@link SpecParser}, which wraps the
 * generated Xtext parser. {@link UnitTokenMarker} marks units before parsing, and {@link
 * SyntaxErrorExplainer} puts errors into a user's words. {@link SpecToken} gives editors the tokens
 * of a text, even one that does not parse.
 */
@NullMarked
package org.otolith.language.internal.syntax;

import org.jspecify.annotations.NullMarked;
