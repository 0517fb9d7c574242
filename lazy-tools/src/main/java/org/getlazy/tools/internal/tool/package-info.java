/**
 * A tool's definition, and what follows from it in one project: its program, config and command
 * lines.
 */
@NullMarked
package org.getlazy.tools.internal.tool;

import org.jspecify.annotations.NullMarked;
