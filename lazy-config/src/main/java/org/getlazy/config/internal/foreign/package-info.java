/** Reads Code Climate's and Codacy's config files. */
@NullMarked
package org.getlazy.config.internal.foreign;

import org.jspecify.annotations.NullMarked;
