/**
 * Adapts the language's editor services to Eclipse's Generic Editor. Each class serves one
 * extension point, such as {@link SpecContentAssist} for completion and {@link SpecHover} for help.
 * {@link LiveProblems} checks a spec as it is typed.
 */
@NullMarked
package org.otolith.ui.internal.editor;

import org.jspecify.annotations.NullMarked;
