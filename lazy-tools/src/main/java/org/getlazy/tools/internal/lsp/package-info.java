/** Language servers as engines. */
@NullMarked
package org.getlazy.tools.internal.lsp;

import org.jspecify.annotations.NullMarked;
