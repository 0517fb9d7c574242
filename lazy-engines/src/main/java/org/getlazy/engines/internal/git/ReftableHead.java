package org.getlazy.engines.internal.git;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.internal.storage.io.BlockSource;
import org.eclipse.jgit.internal.storage.reftable.ReftableReader;
import org.eclipse.jgit.lib.Ref;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the ref that HEAD names, in a repository that keeps its refs in reftables. */
final class ReftableHead {
  private static final Logger LOG = LoggerFactory.getLogger(ReftableHead.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private ReftableHead() {}

  /** Returns empty for a detached HEAD. */
  static Optional<String> read(Path gitFolder, Map<String, String> environment) {
    try {
      // An editor asks at each keystroke, which is too often to start a program.
      return fromTables(gitFolder.resolve("reftable"));
    } catch (IOException unknownFormat) {
      LOG.debug("git is asked for the branch", unknownFormat);
      return fromGit(gitFolder, environment);
    }
  }

  private static Optional<String> fromTables(Path folder) throws IOException {
    List<String> newestFirst = new ArrayList<>(Files.readAllLines(folder.resolve("tables.list")));
    Collections.reverse(newestFirst);
    for (String name : newestFirst) {
      try (FileChannel file = FileChannel.open(folder.resolve(name));
          ReftableReader table = new ReftableReader(BlockSource.from(file))) {
        Ref head = table.exactRef("HEAD");
        if (head != null) {
          return Optional.of(head).filter(Ref::isSymbolic).map(ref -> ref.getTarget().getName());
        }
      }
    }
    throw new IOException("No table has HEAD");
  }

  /** JGit cannot read the tables of a SHA-256 repository. This command runs no hook or filter. */
  private static Optional<String> fromGit(Path gitFolder, Map<String, String> environment) {
    Optional<Path> git = Programs.onPath("git", environment);
    if (git.isEmpty()) {
      return Optional.empty();
    }
    List<String> command =
        List.of(git.get().toString(), "--git-dir=" + gitFolder, "symbolic-ref", "--quiet", "HEAD");
    try {
      return Optional.of(
              ProcessResult.runWithin(new Command(command, gitFolder, environment), TIMEOUT))
          .filter(answer -> answer.exitCode() == 0)
          .map(answer -> answer.stdout().strip());
    } catch (EngineException e) {
      LOG.debug("git did not name the branch", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Optional.empty();
  }
}
