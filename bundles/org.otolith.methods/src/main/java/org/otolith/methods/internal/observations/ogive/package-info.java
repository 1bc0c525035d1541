/** Proportions mature, or retained by a gear, at age or length. */
@NullMarked
package org.otolith.methods.internal.observations.ogive;

import org.jspecify.annotations.NullMarked;
