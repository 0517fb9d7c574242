/** The engines for a project's pre-commit hooks. */
@NullMarked
package org.getlazy.engines.internal.hook;

import org.jspecify.annotations.NullMarked;
