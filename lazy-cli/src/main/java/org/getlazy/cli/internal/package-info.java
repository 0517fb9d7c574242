/** The entry points: the command, the daemon, and the launcher's training run. */
@NullMarked
package org.getlazy.cli.internal;

import org.jspecify.annotations.NullMarked;
