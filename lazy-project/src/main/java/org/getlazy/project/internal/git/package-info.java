/**
 * Other states of a repository, as folders that engines can read. Nothing here changes the work
 * tree or the index.
 */
@NullMarked
package org.getlazy.project.internal.git;

import org.jspecify.annotations.NullMarked;
