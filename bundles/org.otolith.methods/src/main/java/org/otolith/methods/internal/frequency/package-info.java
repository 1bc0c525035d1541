/** Numbers at length or age in groups, and their modes. */
@NullMarked
package org.otolith.methods.internal.frequency;

import org.jspecify.annotations.NullMarked;
