package org.getlazy.core.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
  @TempDir Path home;

  @Test
  void foldersThatCanBeMadeAreUsedWithoutAWord() {
    Map<String, String> environment =
        Map.of("XDG_CACHE_HOME", home + "/c", "XDG_STATE_HOME", home + "/s");

    assertThat(Folders.cache(environment)).isEqualTo(home.resolve("c/lazy"));
    assertThat(Folders.writableState(environment)).isEqualTo(home.resolve("s/lazy"));
    assertThat(Folders.warning(environment)).isEmpty();
  }

  @Test
  void eachUnusableFolderGetsAPrivateStandInOfItsOwn() throws IOException {
    Path file = Files.createFile(home.resolve("file"));
    Map<String, String> environment = Map.of("HOME", file.toString());
    Path standIn = Folders.writableState(environment);

    assertThat(Files.getPosixFilePermissions(standIn.getParent()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(Folders.cache(environment)).hasParentRaw(standIn.getParent()).isNotEqualTo(standIn);
    assertThat(Folders.writableState(Map.of("HOME", file + "/other"))).isNotEqualTo(standIn);
    assertThat(Folders.state(environment)).startsWithRaw(file);
    assertThat(Folders.allStates(environment)).contains(Folders.state(environment), standIn);
    assertThat(Folders.warning(environment))
        .hasValue(
            "lazy keeps its cache and state in %s, since %s is not a folder. Set XDG_CACHE_HOME and XDG_STATE_HOME to a folder that you can write to."
                .formatted(standIn.getParent(), file));
  }
}
