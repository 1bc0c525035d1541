/** The one way to tell a user that something is wrong, and where. */
@NullMarked
package org.otolith.api.problem;

import org.jspecify.annotations.NullMarked;
