/** Writes the files of the distribution archive during the build. */
@NullMarked
package org.getlazy.cli.internal.archive;

import org.jspecify.annotations.NullMarked;
