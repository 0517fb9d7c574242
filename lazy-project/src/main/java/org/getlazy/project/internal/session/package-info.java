/** Implements {@code LazyProject}, and keeps engines warm from one load of a config to the next. */
@NullMarked
package org.getlazy.project.internal.session;

import org.jspecify.annotations.NullMarked;
