/** Results as people read them, the same in the terminal, the report and the IDE. */
@NullMarked
package org.otolith.report.internal.display;

import org.jspecify.annotations.NullMarked;
