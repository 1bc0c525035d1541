/**
 * Start here to write a method. A {@link org.otolith.api.method.Method} names itself, declares its
 * settings and results once in {@link org.otolith.api.method.Declarations}, checks the settings of
 * a step, and returns the {@link org.otolith.api.method.Computation} that does the work.
 * Validation, completion, help and the report all follow from the declaration. The same jar serves
 * the command, the language server and the IDE.
 */
@NullMarked
package org.otolith.api.method;

import org.jspecify.annotations.NullMarked;
