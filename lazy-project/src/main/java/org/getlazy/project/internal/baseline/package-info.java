/** Findings that are known already, from {@code lazy-baseline.json} or from the merge base. */
@NullMarked
package org.getlazy.project.internal.baseline;

import org.jspecify.annotations.NullMarked;
