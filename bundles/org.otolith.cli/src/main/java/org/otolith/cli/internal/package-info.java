/** The otolith command. */
@NullMarked
package org.otolith.cli.internal;

import org.jspecify.annotations.NullMarked;
