/**
 * This package describes what a step gives. A computation collects tables, single values, figures
 * and warnings in a {@link org.otolith.api.result.Result}. The types that end in Spec are their
 * declarations. The easiest table to write is a {@link org.otolith.api.result.TableOf}, whose
 * columns are functions of one object for each row.
 */
@NullMarked
package org.otolith.api.result;

import org.jspecify.annotations.NullMarked;
