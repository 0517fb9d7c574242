/** Says which package a tool comes from, and installs it. */
@NullMarked
package org.getlazy.tools.internal.install;

import org.jspecify.annotations.NullMarked;
