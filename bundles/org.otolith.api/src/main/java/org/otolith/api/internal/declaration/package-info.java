/**
 * The classes behind the interfaces of {@code org.otolith.api.setting}, which the engine needs in
 * order to bind what a spec says to what a method declares. Start with {@link ValueType}. {@link
 * LongHelp} reads the Markdown beside a method's class.
 */
@NullMarked
package org.otolith.api.internal.declaration;

import org.jspecify.annotations.NullMarked;
