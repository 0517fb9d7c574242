/** Starts an engine under the protocol that the process was started for. Unsupported. */
@NullMarked
package org.getlazy.sdk.internal;

import org.jspecify.annotations.NullMarked;
