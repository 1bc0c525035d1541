/** The survey step: from tows to indices at length and age. */
@NullMarked
package org.otolith.methods.internal.observations.survey;

import org.jspecify.annotations.NullMarked;
