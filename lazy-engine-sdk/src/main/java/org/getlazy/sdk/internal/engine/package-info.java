/** Chooses the protocol, and calls an engine in the same way under each. Unsupported. */
@NullMarked
package org.getlazy.sdk.internal.engine;

import org.jspecify.annotations.NullMarked;
