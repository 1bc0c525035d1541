/** Status quo TACs by the leapfrog and ANOVA short cuts. */
@NullMarked
package org.otolith.methods.internal.advice.datalimited;

import org.jspecify.annotations.NullMarked;
