/** Stores what lazy has done in SQLite. */
@NullMarked
package org.getlazy.monitoring.internal.metrics;

import org.jspecify.annotations.NullMarked;
