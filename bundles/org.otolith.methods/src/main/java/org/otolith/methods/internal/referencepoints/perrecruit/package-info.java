/** Yield and spawners per recruit, and their reference points. */
@NullMarked
package org.otolith.methods.internal.referencepoints.perrecruit;

import org.jspecify.annotations.NullMarked;
