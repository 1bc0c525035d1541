/** What all age-structured fits take and give, so that any can be repeated on other data. */
@NullMarked
package org.otolith.core.internal.assessment.fit;

import org.jspecify.annotations.NullMarked;
