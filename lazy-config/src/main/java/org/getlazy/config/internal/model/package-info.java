/** The validated values of a config. */
@NullMarked
package org.getlazy.config.internal.model;

import org.jspecify.annotations.NullMarked;
