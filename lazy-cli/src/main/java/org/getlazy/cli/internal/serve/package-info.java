/** {@code lazy serve} and {@code lazy ui}, the only commands that need the server. */
@NullMarked
package org.getlazy.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
