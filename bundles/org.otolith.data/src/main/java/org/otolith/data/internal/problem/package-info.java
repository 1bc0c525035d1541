/** The one way to tell a user that something is wrong, and where. */
@NullMarked
package org.otolith.data.internal.problem;

import org.jspecify.annotations.NullMarked;
