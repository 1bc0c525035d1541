/**
 * The editing features for a spec, even one half typed, which the IDE and the language server
 * share. Start with {@link SpecText}, which splits the text into tokens and statements, and {@link
 * EditorWorkspace}, which checks it. Each feature then has one class: {@link CompletionProvider},
 * {@link HoverHelp}, {@link NameNavigation}, {@link QuickFixes} and {@link SpecFormatter}.
 */
@NullMarked
package org.otolith.language.internal.editor;

import org.jspecify.annotations.NullMarked;
