/**
 * The methods that a spec may use, and the plug-ins that some of them come from. Start with {@link
 * org.otolith.engine.internal.catalogue.MethodCatalogue}.
 */
@NullMarked
package org.otolith.engine.internal.catalogue;

import org.jspecify.annotations.NullMarked;
