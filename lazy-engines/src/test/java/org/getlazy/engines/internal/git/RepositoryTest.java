package org.getlazy.engines.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.internal.storage.reftable.ReftableWriter;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.SymbolicRef;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Finds the branch of a repository that keeps its refs in reftables. */
class RepositoryTest {
  @TempDir Path root;

  private int tables;

  @BeforeEach
  void aDummyHead() throws IOException {
    Files.createDirectories(root.resolve(".git/reftable"));
    Files.writeString(root.resolve(".git/HEAD"), "ref: refs/heads/.invalid\n");
  }

  private void addTable(Ref ref) throws IOException {
    tables++;
    try (OutputStream out = Files.newOutputStream(root.resolve(".git/reftable/" + tables))) {
      new ReftableWriter(out)
          .setMinUpdateIndex(tables)
          .setMaxUpdateIndex(tables)
          .begin()
          .sortAndWriteRefs(List.of(ref))
          .finish();
    }
    Files.writeString(
        root.resolve(".git/reftable/tables.list"),
        tables + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  private static Ref ref(String name) {
    return new ObjectIdRef.PeeledNonTag(
        Ref.Storage.PACKED, name, ObjectId.fromString("1".repeat(40)));
  }

  private Object status() {
    return Repository.describe(root, "a.txt", Map.of("PATH", root.toString()))
        .orElseThrow()
        .get("status");
  }

  @Test
  void theNewestTableThatHasHeadNamesTheBranch() throws IOException {
    addTable(new SymbolicRef("HEAD", ref("refs/heads/main")));
    addTable(new SymbolicRef("HEAD", ref("refs/heads/fix/it")));
    addTable(ref("refs/tags/v1"));
    assertThat(status()).isEqualTo(Map.of("current", "fix/it"));

    addTable(ref("HEAD"));
    assertThat(status()).isEqualTo(Map.of());
  }

  /** The script stands in for git, which reads reftables only from version 2.45 on. */
  @Test
  void gitIsAskedAboutTablesInAnotherFormat() throws IOException {
    addTable(ref("HEAD"));
    Files.writeString(root.resolve(".git/reftable/1"), "REFT\2" + "\0".repeat(100));
    assertThat(status()).isEqualTo(Map.of());

    Path git =
        Files.writeString(
            root.resolve("git"), "#!/bin/sh\n[ $2 = symbolic-ref ] && echo refs/heads/topic\n");
    assertThat(git.toFile().setExecutable(true)).isTrue();
    assertThat(status()).isEqualTo(Map.of("current", "topic"));
  }
}
