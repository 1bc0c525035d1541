/** Recruits against the SSB that spawned them. */
@NullMarked
package org.otolith.methods.internal.referencepoints.recruitment;

import org.jspecify.annotations.NullMarked;
