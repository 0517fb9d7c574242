/** What all commands share: the terminal, common options and exit codes. */
@NullMarked
package org.getlazy.cli.internal.command;

import org.jspecify.annotations.NullMarked;
