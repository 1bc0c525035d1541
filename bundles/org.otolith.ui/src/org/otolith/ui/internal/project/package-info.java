/**
 * Opens a user's folder as an Eclipse project. Start with {@link FolderProjects}. {@link
 * OtolithProjectNature} marks such a project and gives it the builder.
 */
@NullMarked
package org.otolith.ui.internal.project;

import org.jspecify.annotations.NullMarked;
