/**
 * What Otolith's own bundles need of the API, and a plug-in does not. Nothing in this package or
 * below it is promised. This package itself holds the number of the API, by which a plug-in that
 * was built for a later Otolith is refused.
 */
@NullMarked
package org.otolith.api.internal;

import org.jspecify.annotations.NullMarked;
