/** Finds a project's root and config, and assembles its engines. It also keeps the user's trust. */
@NullMarked
package org.getlazy.project.internal.workspace;

import org.jspecify.annotations.NullMarked;
