/**
 * The whole job of {@code lazy check} as a library. Start at {@link
 * org.getlazy.project.LazyProject}.
 */
@NullMarked
package org.getlazy.project;

import org.jspecify.annotations.NullMarked;
