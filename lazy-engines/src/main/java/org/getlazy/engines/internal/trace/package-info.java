/** Finds the checks that a project sets up, whether lazy can run them or not. It starts nothing. */
@NullMarked
package org.getlazy.engines.internal.trace;

import org.jspecify.annotations.NullMarked;
