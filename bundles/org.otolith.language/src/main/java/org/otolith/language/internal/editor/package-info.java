/**
 * What an editor offers for a spec, even one half typed. The IDE and the language server share it.
 */
@NullMarked
package org.otolith.language.internal.editor;

import org.jspecify.annotations.NullMarked;
