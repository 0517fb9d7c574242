/** Commands whose only answer is whether they pass. */
@NullMarked
package org.getlazy.tools.internal.passfail;

import org.jspecify.annotations.NullMarked;
