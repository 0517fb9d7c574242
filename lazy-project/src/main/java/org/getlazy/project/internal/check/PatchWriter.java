package org.getlazy.project.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.util.QuotedString;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.fix.FileRewrite;
import org.getlazy.project.internal.fix.FixRefusedException;
import org.getlazy.project.internal.fix.Fixer;

/**
 * Prints fixes as a patch that {@code git apply} takes in the project's root. It has the files' own
 * bytes.
 */
final class PatchWriter implements Fixer.Destination {
  private final Config config;
  private final Function<String, Path> stored;
  private final OutputStream out;
  private final boolean fromBuffer;
  private final Consumer<UnwritableException> onFailure;
  private final Set<String> printed = new HashSet<>();

  /** A buffer has no file to take its encoding from. */
  PatchWriter(
      Config config,
      Function<String, Path> stored,
      OutputStream out,
      boolean fromBuffer,
      Consumer<UnwritableException> onFailure) {
    this.config = config;
    this.stored = stored;
    this.out = out;
    this.fromBuffer = fromBuffer;
    this.onFailure = onFailure;
  }

  @Override
  public boolean accept(SourceFile before, SourceFile fixed) throws FixRefusedException {
    Path file = stored.apply(before.path());
    Optional<FileRewrite> rewrite =
        fromBuffer
            ? Optional.of(FileRewrite.ofBuffer(before, fixed))
            : FileRewrite.of(file, config.encoding(), before, fixed);
    try {
      // A patch cannot go through a link, and must change each file once.
      String path =
          Files.isSymbolicLink(file)
              ? FileNames.relative(config.root(), file.toRealPath())
              : before.path();
      if (rewrite.isEmpty() || !printed.add(path)) {
        return false;
      }
      print(path, new RawText(rewrite.get().before()), new RawText(rewrite.get().after()));
      return true;
    } catch (IOException e) {
      onFailure.accept(new UnwritableException(Optional.empty(), e));
      return false;
    }
  }

  private void print(String path, RawText before, RawText after) throws IOException {

    // The tab tells patch where a name with spaces ends.
    String end = path.contains(" ") ? "\t\n" : "\n";
    out.write(
        ("--- "
                + QuotedString.GIT_PATH.quote("a/" + path)
                + end
                + "+++ "
                + QuotedString.GIT_PATH.quote("b/" + path)
                + end)
            .getBytes(UTF_8));
    try (DiffFormatter formatter = new DiffFormatter(out)) {
      formatter.format(
          DiffAlgorithm.getAlgorithm(DiffAlgorithm.SupportedAlgorithm.HISTOGRAM)
              .diff(RawTextComparator.DEFAULT, before, after),
          before,
          after);
    }
    out.flush();
  }
}
