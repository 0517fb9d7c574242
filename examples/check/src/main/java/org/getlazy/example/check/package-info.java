/** A tool that runs a whole check. */
@NullMarked
package org.getlazy.example.check;

import org.jspecify.annotations.NullMarked;
