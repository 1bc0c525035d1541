/** What many methods write alike: rows, panels, amounts in a sentence, and citations. */
@NullMarked
package org.otolith.methods.internal.shared.output;

import org.jspecify.annotations.NullMarked;
