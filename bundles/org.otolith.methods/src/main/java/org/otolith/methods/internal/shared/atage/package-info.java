/** Selection and biology at age, from a fit or from vectors, for the steps that look ahead. */
@NullMarked
package org.otolith.methods.internal.shared.atage;

import org.jspecify.annotations.NullMarked;
