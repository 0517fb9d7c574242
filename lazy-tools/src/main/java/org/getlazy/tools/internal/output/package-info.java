/** Reads the output formats of linters. */
@NullMarked
package org.getlazy.tools.internal.output;

import org.jspecify.annotations.NullMarked;
