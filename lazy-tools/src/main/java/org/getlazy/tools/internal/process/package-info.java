/** Programs on this machine. Unsupported outside lazy. */
@NullMarked
package org.getlazy.tools.internal.process;

import org.jspecify.annotations.NullMarked;
