/** The runtime for images, with the settings of a whole config. Unsupported outside lazy. */
@NullMarked
package org.getlazy.docker.internal;

import org.jspecify.annotations.NullMarked;
