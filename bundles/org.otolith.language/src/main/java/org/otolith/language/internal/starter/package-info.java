/**
 * Writes the first spec of a new assessment, for both the command and the wizards. Start with
 * {@link NewAssessmentFolder}, which makes a folder with either a small invented example or a spec
 * that {@link LowestoftSpecDrafter} drafts from existing data files.
 */
@NullMarked
package org.otolith.language.internal.starter;

import org.jspecify.annotations.NullMarked;
