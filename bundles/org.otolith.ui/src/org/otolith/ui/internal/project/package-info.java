/** Folders as Otolith projects. */
@NullMarked
package org.otolith.ui.internal.project;

import org.jspecify.annotations.NullMarked;
