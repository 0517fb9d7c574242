/** Tools that analyse a package or a whole build, and the toolchains that know its files. */
@NullMarked
package org.getlazy.tools.internal.build;

import org.jspecify.annotations.NullMarked;
