package org.getlazy.project.internal.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrustTest {
  @TempDir Path root;
  @TempDir Path home;

  private List<Trust> neededIn(Path folder) {
    return Trust.allFor(folder, root, Map.of("HOME", home.toString()));
  }

  @Test
  void lastsFromItsGrantUntilItIsRevoked() throws IOException {
    assertThat(neededIn(root)).singleElement().returns(false, Trust::isGranted);
    neededIn(root).get(0).grant();
    assertThat(neededIn(root.resolve("src"))).singleElement().returns(true, Trust::isGranted);
    neededIn(root).get(0).revoke();
    assertThat(neededIn(root)).singleElement().returns(false, Trust::isGranted);
  }

  @Test
  void aRepositoryClonedIntoTheProjectNeedsItsOwn() throws IOException {
    Files.createDirectories(root.resolve("vendor/clone/.git"));
    neededIn(root).get(0).grant();

    assertThat(neededIn(root.resolve("vendor/clone/src")))
        .extracting(Trust::root, Trust::isGranted)
        .containsExactly(tuple(root.resolve("vendor/clone"), false), tuple(root, true));
  }
}
