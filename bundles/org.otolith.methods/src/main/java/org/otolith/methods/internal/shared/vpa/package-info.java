/**
 * What the plain and the tuned VPAs share. {@code OldestAgeF} holds the settings that give the F of
 * the oldest true age and of the plus group, which no data determine. {@code PopeLimitWarnings}
 * tells where Pope's approximation is poor.
 */
@NullMarked
package org.otolith.methods.internal.shared.vpa;

import org.jspecify.annotations.NullMarked;
