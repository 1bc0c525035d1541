/** Methods in which F is a selection at age times a level for each year. */
@NullMarked
package org.otolith.methods.internal.assessment.separable;

import org.jspecify.annotations.NullMarked;
