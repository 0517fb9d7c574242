/** {@code lazy check} and {@code lazy baseline}. */
@NullMarked
package org.getlazy.cli.internal.check;

import org.jspecify.annotations.NullMarked;
