/** Reads a Maven build's POMs, offline and without running Maven. Unsupported outside lazy. */
@NullMarked
package org.getlazy.engines.internal.maven;

import org.jspecify.annotations.NullMarked;
