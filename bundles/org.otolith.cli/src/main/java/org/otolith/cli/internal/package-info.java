/**
 * The {@code otolith} command. Start with {@link Main}, which parses the arguments with picocli and
 * sets the exit status. Each subcommand, such as {@link BuildCommand}, is a thin shell on the other
 * bundles, and prints through {@link Terminal}.
 */
@NullMarked
package org.otolith.cli.internal;

import org.jspecify.annotations.NullMarked;
