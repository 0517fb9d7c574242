/** Installs and removes the git hook that checks each commit. */
@NullMarked
package org.getlazy.project.internal.hook;

import org.jspecify.annotations.NullMarked;
