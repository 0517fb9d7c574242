package org.getlazy.project.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.project.CheckRequest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Snapshots stay between runs, and nothing that happens to them changes an answer. */
@Tag("slow")
class KeptSnapshotsIT extends RepositoryTestBase {
  private List<Path> foldersIn(String name) {
    return Listings.of(folder.resolve("home/.cache/lazy").resolve(name)).stream()
        .filter(Files::isDirectory)
        .toList();
  }

  @Test
  void filesAndEnginesStayAndAChangedFileGetsALaterSecond() throws Exception {
    sh("put a.txt 'bad 1'; put b.txt good; git add .");
    assertThat(check(STAGED)).containsExactly("a.txt: bad 1");
    Path copy = started.get(0);
    String unchanged = Digests.stamp(copy.resolve("b.txt"));

    for (int i = 2; i < 5; i++) {
      long before = copy.resolve("a.txt").toFile().lastModified() / 1000;
      sh("put a.txt 'bad %d'; git add .".formatted(i));
      assertThat(check(STAGED)).containsExactly("a.txt: bad " + i);
      assertThat(copy.resolve("a.txt").toFile().lastModified() / 1000).isGreaterThan(before);
    }
    assertThat(Digests.stamp(copy.resolve("b.txt"))).isEqualTo(unchanged);
    assertThat(started).containsExactly(copy);
  }

  @Test
  void whatAKilledRunOrAToolLeftIsRepaired() throws Exception {
    sh("put a.txt 'use ./lib/b.txt a' 'use ./c.txt a' 'bad 1'; put lib/b.txt 'give a'; git add .");
    List<String> expected = List.of("a.txt: use ./c.txt a", "a.txt: bad 1");
    assertThat(check(STAGED)).isEqualTo(expected);
    Path kept = foldersIn("snapshots").get(0);

    for (String damage :
        List.of(
            "put c.txt 'give a'; touch -r a.txt t; sed s/bad/sad/ a.txt > u; cat u > a.txt; touch -r t a.txt",
            "rm -r lib; ln -s '%s/lib' lib; put '%s/scratch-1/half' x".formatted(root, kept),
            "rm -r .git; truncate -s 100 '%s/manifest'".formatted(kept),
            "rm -r '%s'".formatted(kept))) {
      sh("cd '%s'; %s".formatted(started.get(0), damage));
      assertThat(check(STAGED)).as(damage).isEqualTo(expected);
    }
    assertThat(root.resolve("lib/b.txt")).hasContent("give a");
    assertThat(Listings.of(kept))
        .map(Listings::name)
        .containsExactly(".gitignore", "manifest", "tree");
    assertThat(started).as("one engine for each time that the folder was made").hasSize(2);
  }

  @Test
  void aCacheFolderInTheProjectIsNotChecked() throws Exception {
    environment.put("XDG_CACHE_HOME", root.resolve("kept").toString());
    sh("put a.txt 'bad 1'; commit; put a.txt 'bad 1' 'bad 2'");
    assertThat(check(SINCE_HEAD)).containsExactly("a.txt: bad 2");
    assertThat(check(SINCE_HEAD)).containsExactly("a.txt: bad 2");
  }

  @Test
  void aSnapshotThatAnotherProcessHoldsIsNeitherUsedNorEvicted() throws Exception {
    Path python = Prerequisites.program("python3");
    sh("put a.txt 'bad 1'; git add .");
    check(STAGED);
    Path held = foldersIn("snapshots").get(0);
    Path file = started.get(0).resolve("a.txt");
    String hold =
        "import fcntl, sys; f = open(sys.argv[1], 'a'); fcntl.lockf(f, fcntl.LOCK_EX); print(flush=True); sys.stdin.read()";
    Process other = new ProcessBuilder(python.toString(), "-c", hold, held + ".lock").start();
    try {
      assertThat(other.getInputStream().read()).isEqualTo('\n');
      sh("put a.txt 'bad 2'; git add .");
      environment.put("LAZY_CACHE_MB", "0");
      assertThat(check(STAGED)).containsExactly("a.txt: bad 2");
      assertThat(file).hasContent("bad 1");
      assertThat(foldersIn("snapshots")).containsExactly(held);
    } finally {
      other.destroyForcibly().waitFor();
    }
    assertThat(check(STAGED)).containsExactly("a.txt: bad 2");
    assertThat(foldersIn("snapshots")).isEmpty();
  }

  @Test
  void snapshotsAndToolsCachesKeepToTheLimitAndTheOldestGoFirst() throws Exception {
    environment.put("LAZY_CACHE_MB", "2");
    useScript("mkdir -p \"$2\"; head -c 600000 /dev/zero > \"$2/data\"; echo \"$2\"");
    sh("sed -i \"s/'{file}'/&, '{cache}'/\" lazy.yaml; put a.txt; git add .");
    List<Path> caches = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      sh("cp -r . ../copy" + i);
      root = folder.resolve("copy" + i);
      List<String> first = check(STAGED);
      assertThat(check(STAGED)).isEqualTo(first);
      caches.add(Path.of(first.get(0).substring("a.txt: ".length())));
      assertThat(Long.parseLong(sh("du -sk ~/.cache/lazy | cut -f1").strip())).isLessThan(2150);
    }
    assertThat(foldersIn("tools")).containsExactlyInAnyOrderElementsOf(caches.subList(2, 4));

    environment.put("LAZY_CACHE_MB", "0");
    check(CheckRequest.all());
    assertThat(foldersIn("tools")).as("after a check that needs no snapshot").isEmpty();
  }
}
