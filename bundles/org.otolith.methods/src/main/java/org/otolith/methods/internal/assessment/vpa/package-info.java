/** The vpa and virtual_population steps. */
@NullMarked
package org.otolith.methods.internal.assessment.vpa;

import org.jspecify.annotations.NullMarked;
