/** Proportions mature, or retained by a gear, at age or length. */
@NullMarked
package org.otolith.methods.internal.ogive;

import org.jspecify.annotations.NullMarked;
