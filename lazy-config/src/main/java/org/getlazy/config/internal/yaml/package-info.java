/** Turns YAML files and their includes into one tree, and prints a tree as YAML. */
@NullMarked
package org.getlazy.config.internal.yaml;

import org.jspecify.annotations.NullMarked;
