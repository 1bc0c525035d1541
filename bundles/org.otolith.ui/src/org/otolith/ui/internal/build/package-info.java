/**
 * Builds specs as their files change. Start with {@link BuildJob}, which runs the engine off the UI
 * thread. {@link PublishJob} then writes the markers and the result files, and {@link
 * SpecBuildStates} tells the views what is known of each spec.
 */
@NullMarked
package org.otolith.ui.internal.build;

import org.jspecify.annotations.NullMarked;
