package org.getlazy.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Optional;
import org.getlazy.core.internal.files.Programs;

/** Guards the tests that need a tool or a service which a user's machine may lack. */
public final class Prerequisites {
  private Prerequisites() {}

  /** Skips the test on a user's machine, and fails it in CI. */
  public static void require(boolean available, String what) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(available).as("CI needs " + what).isTrue();
    }
    assumeTrue(available, "needs " + what);
  }

  /** Returns the program's path, if it is on the PATH. */
  public static Path program(String name) {
    Optional<Path> found = Programs.onPath(name, System.getenv());
    require(found.isPresent(), name);
    return found.orElseThrow();
  }
}
