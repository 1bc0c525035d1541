/**
 * Catch-survey analysis, which sizes a stock by how far its catches deplete an index from one year
 * to the next. {@code CollieSissenwineMethod} checks that the one index lines up with the stock,
 * and the core's {@code CollieSissenwineEstimator} fits it.
 */
@NullMarked
package org.otolith.methods.internal.assessment.catchsurvey;

import org.jspecify.annotations.NullMarked;
