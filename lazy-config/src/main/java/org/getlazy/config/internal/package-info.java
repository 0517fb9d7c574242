/** Turns config files into validated values. Unsupported outside lazy. */
@NullMarked
package org.getlazy.config.internal;

import org.jspecify.annotations.NullMarked;
