/** Input files as text: decoding, places in them, and what a build has read. */
@NullMarked
package org.otolith.data.internal.text;

import org.jspecify.annotations.NullMarked;
