package org.getlazy.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.util.QuotedString;
import org.getlazy.config.internal.Config;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.fix.Fixer;
import org.getlazy.core.internal.fix.RefusedException;
import org.getlazy.core.internal.fix.Rewrite;
import org.getlazy.core.model.SourceFile;

/**
 * Prints fixes as a patch that {@code git apply} takes in the project's root. It has the files' own
 * bytes.
 */
final class Patch implements Fixer.Destination {
  private final Config config;
  private final Terminal terminal;
  private final boolean fromInput;
  private final Set<String> printed = new HashSet<>();

  /** Text from standard input has no file to take its encoding from. */
  Patch(Config config, Terminal terminal, boolean fromInput) {
    this.config = config;
    this.terminal = terminal;
    this.fromInput = fromInput;
  }

  @Override
  public boolean accept(SourceFile before, String fixed) throws RefusedException {
    Path file = config.root().resolve(before.path());
    Optional<Rewrite> rewrite =
        fromInput
            ? Optional.of(new Rewrite(before.text().getBytes(UTF_8), fixed.getBytes(UTF_8)))
            : Rewrite.of(file, config.encoding(), before.text(), fixed);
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
      throw new Reports.UnwritableException(Optional.empty(), e);
    }
  }

  private void print(String path, RawText before, RawText after) throws IOException {
    terminal.hideProgress();
    OutputStream out = terminal.bytesOut();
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
