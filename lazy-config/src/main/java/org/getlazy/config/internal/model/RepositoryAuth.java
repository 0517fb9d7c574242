package org.getlazy.config.internal.model;

import java.util.Optional;
import org.getlazy.core.internal.text.Secrets;

/** The login for pulling images, with variables already looked up. */
public record RepositoryAuth(
    Optional<String> username,
    Optional<String> password,
    Optional<String> email,
    Optional<String> token) {

  /** Leaves out every value. */
  @Override
  public String toString() {
    return "RepositoryAuth[" + Secrets.MASK + "]";
  }
}
