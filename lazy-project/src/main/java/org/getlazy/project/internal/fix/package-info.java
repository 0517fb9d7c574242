/** Applies engines' fixes to texts and files. */
@NullMarked
package org.getlazy.project.internal.fix;

import org.jspecify.annotations.NullMarked;
