/** What engines outside lazy print, on its way to the log. */
@NullMarked
package org.getlazy.core.internal.log;

import org.jspecify.annotations.NullMarked;
