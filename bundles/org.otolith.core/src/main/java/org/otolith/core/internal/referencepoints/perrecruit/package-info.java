/** Yield and spawners per recruit, and the reference points that follow from them. */
@NullMarked
package org.otolith.core.internal.referencepoints.perrecruit;

import org.jspecify.annotations.NullMarked;
