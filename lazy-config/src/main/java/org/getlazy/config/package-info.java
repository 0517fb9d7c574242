/** Reads {@code lazy.yaml}. Start at {@link org.getlazy.config.LazyYaml}. */
@NullMarked
package org.getlazy.config;

import org.jspecify.annotations.NullMarked;
