/** Sequential population analysis from given starting values, and virtual populations. */
@NullMarked
package org.otolith.core.vpa;

import org.jspecify.annotations.NullMarked;
