/** Loads a config: reads its YAML, validates it, and gives the values. */
@NullMarked
package org.getlazy.config.internal;

import org.jspecify.annotations.NullMarked;
