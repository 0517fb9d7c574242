/** Finds the values in a config that no output may show. */
@NullMarked
package org.getlazy.config.internal.secrets;

import org.jspecify.annotations.NullMarked;
