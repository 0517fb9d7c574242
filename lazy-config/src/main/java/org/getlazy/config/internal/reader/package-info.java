/** Validates the tree key by key. */
@NullMarked
package org.getlazy.config.internal.reader;

import org.jspecify.annotations.NullMarked;
