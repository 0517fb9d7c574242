/** Installs the tools that a project uses, and keeps lazy's cache folder in order. */
@NullMarked
package org.getlazy.project.internal.install;

import org.jspecify.annotations.NullMarked;
