package org.getlazy.core.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicFilesTest {
  /** No system has a process with this id. */
  private static final String ABANDONED = ".lazy-2000000000-0123456789abcdef.tmp";

  @TempDir Path folder;

  private String shell(String script) throws Exception {
    Process process =
        new ProcessBuilder("sh", "-ec", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static InputStream text(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private List<String> walk(String... named) throws IOException {
    return ProjectWalker.list(
            new ProjectFolder(folder, PathPatterns.of(List.of()), UTF_8),
            List.of(named).stream().map(Path::of).toList())
        .stream()
        .map(ProjectFile::path)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chmod 600 a; setfacl -m u:54321:rw a",
        "chmod 664 a; setfacl -dm u:54321:rw .",
        "setfacl -m g:54321:r a; setfacl -dm u:54321:rw .",
        "setfattr -n user.note -v kept a",
        "chmod 6755 a"
      })
  void aReplacedFileHasTheSameAttributesAndNoMore(String setUp) throws Exception {
    Prerequisites.program("setfacl");
    Prerequisites.program("setfattr");
    String describe = "getfacl a; getfattr -d -m - a; stat -c '%a %u %g' a; ls -A";
    String before = shell("echo old > a; " + setUp + "; " + describe);
    Object inode = Files.getAttribute(folder.resolve("a"), "unix:ino");

    AtomicFiles.write(folder.resolve("a"), text("new"));

    assertThat(folder.resolve("a")).hasContent("new");
    assertThat(shell(describe)).isEqualTo(before);
    assertThat(Files.getAttribute(folder.resolve("a"), "unix:ino")).isNotEqualTo(inode);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "short", "a text that is longer"})
  void linksOfBothKindsStay(String content) throws Exception {
    shell("echo the old text > a; ln a hard; ln -s a soft");
    // Ctrl-C must not stop the write halfway.
    Thread.currentThread().interrupt();
    try {
      AtomicFiles.write(folder.resolve("soft"), text(content));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }

    assertThat(Files.readString(folder.resolve("hard"))).isEqualTo(content);
    assertThat(folder.resolve("soft")).isSymbolicLink();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "hard", "soft");
  }

  @Test
  void aLinkToAMissingFileIsWrittenThroughAndALoopIsRefused() throws Exception {
    shell("mkdir sub; ln -s ../made sub/link; ln -s loop loop");
    AtomicFiles.write(folder.resolve("sub/link"), text("new"));

    assertThat(folder.resolve("made")).hasContent("new");
    assertThatThrownBy(() -> AtomicFiles.write(folder.resolve("loop"), text("")))
        .hasMessageContaining("form a loop");
  }

  @Test
  void aNameThatIsNotUtf8IsWritten() throws Exception {
    Prerequisites.require("Linux".equals(System.getProperty("os.name")), "Linux");
    shell("name=$(printf 'a\\351'); echo old > $name; ln -s $name link");
    AtomicFiles.write(folder.resolve("link"), text("new"));

    assertThat(shell("cat a*; ls -A | wc -l")).isEqualTo("new2\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "ln a hard"})
  void aWriteThatFailsOrIsCalledOffChangesNothing(String setUp) throws Exception {
    String before = shell("echo old > a; " + setUp + "; ls -A; cat a");
    InputStream closed = InputStream.nullInputStream();
    closed.close();

    assertThatThrownBy(
            () ->
                AtomicFiles.write(folder.resolve("a"), new SequenceInputStream(text("n"), closed)))
        .isInstanceOf(IOException.class);
    assertThat(AtomicFiles.replace(folder.resolve("a"), new byte[1], () -> false)).isFalse();
    assertThatThrownBy(() -> AtomicFiles.create(folder.resolve("a"), new byte[1]))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(shell("ls -A; cat a")).isEqualTo(before);
  }

  @Test
  void draftsAreNoFilesOfTheProjectAndAbandonedOnesAreRemoved() throws Exception {
    Path live = Files.createFile(Drafts.nameBeside(folder.resolve("a")));
    Path old = Files.createFile(Drafts.nameBeside(folder.resolve("a")));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    shell("mkdir sub; touch a .lazy-notes.tmp sub/b sub/" + ABANDONED + " " + ABANDONED);

    assertThat(walk("sub/b")).containsExactly("sub/b");
    assertThat(folder.resolve("sub").toFile().list()).containsExactly("b");
    assertThat(walk()).containsExactly(".lazy-notes.tmp", "a", "sub/b");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(".lazy-notes.tmp", "a", "sub", live.getFileName().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "abcdef, ABC, ABcdef, abcdef",
    "abcdef, ABC, ABCdef, abcdef",
    "abc, ABCDEF, ABCD, abc",
    "abcdef, ABC, ABC, ABC",
    "abcdef, ABC, AB edited since, AB edited since"
  })
  void theNextRunUndoesOnlyAWriteThatWasKilledHalfway(
      String before, String after, String left, String expected) throws Exception {
    Path file = Files.writeString(folder.resolve("a"), left);
    InPlaceWrite.writeJournal(
        folder.resolve(ABANDONED), file, before.getBytes(UTF_8), after.getBytes(UTF_8));

    walk();

    assertThat(file).hasContent(expected);
    assertThat(folder.toFile().list()).containsExactly("a");
  }
}
