/** Methods that estimate the survivors of a VPA from indices. */
@NullMarked
package org.otolith.methods.internal.assessment.tunedvpa;

import org.jspecify.annotations.NullMarked;
