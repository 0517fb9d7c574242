/** Copies and views of a project, in which a tool may write or finds text that is not saved. */
@NullMarked
package org.getlazy.tools.internal.copy;

import org.jspecify.annotations.NullMarked;
