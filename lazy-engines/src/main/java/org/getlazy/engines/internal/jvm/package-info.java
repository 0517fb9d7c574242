/** Runs the catalogue's JVM tools in kept JVMs, as a project's build sets them up. */
@NullMarked
package org.getlazy.engines.internal.jvm;

import org.jspecify.annotations.NullMarked;
