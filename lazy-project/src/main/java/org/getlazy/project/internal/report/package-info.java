/** Reports for people and for programs. Unsupported outside lazy. */
@NullMarked
package org.getlazy.project.internal.report;

import org.jspecify.annotations.NullMarked;
