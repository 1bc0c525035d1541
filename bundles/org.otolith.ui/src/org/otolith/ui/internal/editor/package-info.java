/** What the Generic Editor gains for a spec. */
@NullMarked
package org.otolith.ui.internal.editor;

import org.jspecify.annotations.NullMarked;
