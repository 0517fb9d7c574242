package org.getlazy.project.internal.hook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.files.TemporaryPath;

/**
 * The file that git runs before a commit, with or without lazy's lines.
 *
 * <p>A shell script gets those lines at its top, so it keeps its name and folder, which hook
 * managers rely on. Any other hook moves to a folder of the same depth, and a new script calls it.
 */
record HookScript(Path file) {
  private static final String BEGIN = "# lazy begins. 'lazy hook uninstall' removes these lines.\n";
  private static final String END = "# lazy ends.\n";
  private static final Pattern OWN_LINES =
      Pattern.compile("(?ms)^" + Pattern.quote(BEGIN) + "(.*?)^" + Pattern.quote(END));
  private static final Pattern SHELL =
      Pattern.compile("\\A#! *\\S*/(?:env +)?(?:a|ba|da|k|z)?sh(?: .*)?\n");
  private static final String NEW_SCRIPT = "#!/bin/sh\n# 'lazy hook install' wrote this file.\n";

  private static final String CALL_OF_MOVED =
      """
        earlier=$(dirname "$0").before-lazy/pre-commit
        [ ! -x "$earlier" ] || "$earlier" "$@" || exit
        """;

  /** Husky rewrites the folder that git looks in, and runs the scripts of the one above with sh. */
  static HookScript in(Path hooksFolder) {
    return new HookScript(
        hooksFolder
            .resolve(hooksFolder.endsWith(".husky/_") ? "../pre-commit" : "pre-commit")
            .normalize());
  }

  /** Where a hook is kept that cannot take lazy's lines. */
  Path moved() {
    return Path.of(file.getParent() + ".before-lazy", "pre-commit");
  }

  /** lazy's lines, if the hook has them. */
  Optional<String> ownLines() throws IOException {
    return OWN_LINES.matcher(text()).results().findFirst().map(found -> utf8(found.group(1)));
  }

  /** One character stands for each byte, so that any encoding survives. */
  private String text() throws IOException {
    return Files.isRegularFile(file, NOFOLLOW_LINKS) ? Files.readString(file, ISO_8859_1) : "";
  }

  private static String utf8(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  /**
   * Adds these lines, or puts them in the place of earlier ones. Git finds a whole hook at any
   * moment.
   */
  void add(String lines) throws IOException {
    String block = new String((BEGIN + lines + END).getBytes(UTF_8), ISO_8859_1);
    String text = text();
    Matcher own = OWN_LINES.matcher(text);
    Matcher shell = SHELL.matcher(text);
    boolean isHusky = file.endsWith(".husky/pre-commit");
    if (own.find()) {
      rewrite(text.substring(0, own.start()) + block + text.substring(own.end()));
    } else if (shell.find() && (isHusky || Files.isExecutable(file))) {
      rewrite(shell.group() + block + text.substring(shell.end()));
    } else if (isHusky && !text.isEmpty() && !text.startsWith("#!")) {
      rewrite(block + text);
    } else if (Files.exists(file, NOFOLLOW_LINKS)) {
      Files.createDirectories(moved().getParent());
      Files.copy(file, moved(), NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
      create(NEW_SCRIPT + block + CALL_OF_MOVED);
    } else {
      create(NEW_SCRIPT + block);
    }
  }

  /**
   * Takes lazy's lines out. Unless the script has gained others, the earlier hook is back as it
   * was.
   */
  void remove() throws IOException {
    String rest = OWN_LINES.matcher(text()).replaceFirst("");
    if (NEW_SCRIPT.equals(rest)) {
      Files.delete(file);
    } else if ((NEW_SCRIPT + CALL_OF_MOVED).equals(rest) && Files.exists(moved(), NOFOLLOW_LINKS)) {
      Files.move(moved(), file, StandardCopyOption.ATOMIC_MOVE);
      Path folder = requireNonNull(moved().getParent());
      if (requireNonNullElse(folder.toFile().list(), new String[0]).length == 0) {
        Files.delete(folder);
      }
    } else {
      rewrite(rest);
    }
  }

  private void rewrite(String text) throws IOException {
    AtomicFiles.write(file, new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
  }

  /** Replaces a link itself, and not the file that it leads to. */
  private void create(String text) throws IOException {
    Path folder = Files.createDirectories(file.getParent());
    try (TemporaryPath draft = new TemporaryPath(Files.createTempFile(folder, ".lazy", ""))) {
      Files.writeString(draft.path(), text, ISO_8859_1);
      Files.setPosixFilePermissions(draft.path(), PosixFilePermissions.fromString("rwxr-xr-x"));
      Files.move(draft.path(), file, StandardCopyOption.ATOMIC_MOVE);
    }
  }
}
