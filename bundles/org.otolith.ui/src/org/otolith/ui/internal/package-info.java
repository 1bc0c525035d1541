/**
 * The start of the IDE. {@link Startup} opens the folder that the command named, and {@link
 * AssessmentPerspective} lays out the views. The packages below this one hold the builder, the
 * editor, the views and the wizards.
 */
@NullMarked
package org.otolith.ui.internal;

import org.jspecify.annotations.NullMarked;
