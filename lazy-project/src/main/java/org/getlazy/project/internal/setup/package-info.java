/** Examines a project, for {@code lazy doctor} and {@code lazy init}. */
@NullMarked
package org.getlazy.project.internal.setup;

import org.jspecify.annotations.NullMarked;
