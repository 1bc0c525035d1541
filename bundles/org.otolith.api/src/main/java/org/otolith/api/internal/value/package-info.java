/**
 * What an expression in a spec can stand for. Start with {@link Value}, which has one record for
 * each kind of value. {@link TableConversions} sees a number, a list or a table as any of the
 * others. The engine makes these values, and the types of settings turn them into plain Java
 * values.
 */
@NullMarked
package org.otolith.api.internal.value;

import org.jspecify.annotations.NullMarked;
