/** {@code lazy engine new} and {@code lazy engine test}. */
@NullMarked
package org.getlazy.cli.internal.engine;

import org.jspecify.annotations.NullMarked;
