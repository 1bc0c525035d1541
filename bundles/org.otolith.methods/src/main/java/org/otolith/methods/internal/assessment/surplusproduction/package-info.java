/** Surplus production models, fitted without ages. */
@NullMarked
package org.otolith.methods.internal.assessment.surplusproduction;

import org.jspecify.annotations.NullMarked;
