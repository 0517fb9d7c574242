/** A config's values with their positions, and the problems found in them. */
@NullMarked
package org.getlazy.config.internal.tree;

import org.jspecify.annotations.NullMarked;
