/** Finds what a project's own files say about its tools: markers, scripts and compile commands. */
@NullMarked
package org.getlazy.tools.internal.discovery;

import org.jspecify.annotations.NullMarked;
