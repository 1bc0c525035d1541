/**
 * Readers and checks for kinds of setting that many methods have: a number or a series by age or
 * year ({@link ValuesByAgeOrYear}), yearly catches and indices, the seed and count of replicates,
 * and settings that need another setting beside them.
 */
@NullMarked
package org.otolith.methods.internal.shared.settings;

import org.jspecify.annotations.NullMarked;
