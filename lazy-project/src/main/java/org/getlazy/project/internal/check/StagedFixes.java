package org.getlazy.project.internal.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.getlazy.core.internal.files.Drafts;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.fix.FileRewrite;
import org.getlazy.project.internal.fix.FixRefusedException;
import org.getlazy.project.internal.fix.Fixer;
import org.getlazy.project.internal.fix.UnstagedEdits;
import org.getlazy.project.internal.git.IndexWriter;

/**
 * Writes the fixes of staged files to the work tree and then to the index. A run that is killed
 * between the two leaves the fixes as an unstaged edit, and the next run stages them.
 */
final class StagedFixes implements Fixer.Destination {
  private final Path root;
  private final SnapshotProject index;
  private final IndexWriter writer;

  StagedFixes(Path root, SnapshotProject index) {
    this.root = root;
    this.index = index;
    this.writer = index.indexWriter();
  }

  @Override
  public boolean accept(SourceFile before, SourceFile fixed) throws FixRefusedException {
    Path file = root.resolve(before.path());
    Path copy = index.stored(file);
    Optional<FileRewrite> found =
        FileRewrite.of(copy, index.workspace().config().encoding(), before, fixed);
    if (found.isEmpty()) {
      return false;
    }
    FileRewrite rewrite = found.get();
    try {
      Optional<FileRewrite> working = inWorkTree(file, rewrite);
      IndexWriter.Update update =
          writer
              .store(file, rewrite.before(), rewrite.after())
              .orElseThrow(
                  () ->
                      new FixRefusedException(
                          "git converts it in a way that lazy cannot undo. Run --fix without --staged, and stage the result.",
                          null));
      if (working.isPresent()) {
        working.get().writeTo(file);
      }
      if (!update.stage()) {
        throw new FixRefusedException("it was staged anew meanwhile. Run lazy again.", null);
      }
    } catch (IOException e) {
      throw new FixRefusedException("it cannot be read or copied: " + Words.reason(e) + ".", e);
    } catch (ProjectException e) {
      throw new FixRefusedException("the index cannot take it. " + e.getMessage(), e);
    }
    // Engines that read only saved files check the result there.
    rewrite.writeTo(copy);
    return true;
  }

  /** Empty if the work tree needs no change. An unstaged deletion stays one. */
  private static Optional<FileRewrite> inWorkTree(Path file, FileRewrite staged)
      throws IOException, FixRefusedException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    // This run lists the snapshot's folders, and so has not met what a killed one left here.
    Drafts.cleanUpBeside(file);
    byte[] working = Files.readAllBytes(file);
    byte[] merged =
        UnstagedEdits.merge(staged, working)
            .orElseThrow(
                () ->
                    new FixRefusedException(
                        "its fixes collide with your unstaged edits. Stage those too, or fix it by hand.",
                        null));
    return Optional.of(new FileRewrite(working, merged))
        .filter(any -> !Arrays.equals(working, merged));
  }
}
