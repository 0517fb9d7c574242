/** Engines under their ids, and the pipeline with every name looked up. */
@NullMarked
package org.getlazy.core.internal.plan;

import org.jspecify.annotations.NullMarked;
