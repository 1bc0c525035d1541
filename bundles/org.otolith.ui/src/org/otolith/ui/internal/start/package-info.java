/**
 * What a new user sees first: the {@link WelcomeEditor} with the bundled examples, and the {@link
 * NewAssessmentWizard}, which drafts a spec from a Lowestoft index file.
 */
@NullMarked
package org.otolith.ui.internal.start;

import org.jspecify.annotations.NullMarked;
