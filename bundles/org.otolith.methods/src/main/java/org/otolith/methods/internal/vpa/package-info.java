/** The vpa and virtual_population steps. */
@NullMarked
package org.otolith.methods.internal.vpa;

import org.jspecify.annotations.NullMarked;
