/** One check or baseline update, from its request to its reports. */
@NullMarked
package org.getlazy.project.internal.check;

import org.jspecify.annotations.NullMarked;
