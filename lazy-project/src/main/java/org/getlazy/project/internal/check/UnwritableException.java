package org.getlazy.project.internal.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** A report or a patch cannot be written. It is unchecked, since it passes through the analysis. */
final class UnwritableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Optional<Path> file;
  private final IOException failure;

  /** There is no file when the caller's own writer or stream has failed. */
  UnwritableException(Optional<Path> file, IOException failure) {
    super(failure);
    this.file = file;
    this.failure = failure;
  }

  Optional<Path> file() {
    return file;
  }

  IOException failure() {
    return failure;
  }
}
