/**
 * The engines that check the syntax of YAML, JSON, TOML, XML, CSS and HTML. Unsupported outside
 * lazy.
 */
@NullMarked
package org.getlazy.engines.internal.syntax;

import org.jspecify.annotations.NullMarked;
