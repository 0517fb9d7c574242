/** Local command-line linters as engines: the {@code run} kind. */
@NullMarked
package org.getlazy.tools.internal.run;

import org.jspecify.annotations.NullMarked;
