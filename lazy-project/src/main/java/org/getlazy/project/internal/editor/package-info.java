/** Analyses an editor's buffers, in the daemon or in this process. */
@NullMarked
package org.getlazy.project.internal.editor;

import org.jspecify.annotations.NullMarked;
