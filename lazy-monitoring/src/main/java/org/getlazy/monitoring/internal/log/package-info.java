/** Where log lines go. Unsupported outside lazy. */
@NullMarked
package org.getlazy.monitoring.internal.log;

import org.jspecify.annotations.NullMarked;
