/** The commands that set a project up or describe it. */
@NullMarked
package org.getlazy.cli.internal.setup;

import org.jspecify.annotations.NullMarked;
