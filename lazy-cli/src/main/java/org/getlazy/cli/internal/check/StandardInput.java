package org.getlazy.cli.internal.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.ProjectException;

/** Reads the text for {@code --stdin-path}. */
final class StandardInput {
  private StandardInput() {}

  static void refuseConflicts(boolean used, SelectionOptions selection, boolean staged)
      throws ProjectException {
    if (used && !selection.paths.isEmpty() && !selection.paths.equals(List.of(Path.of("-")))) {
      throw new ProjectException(
          "--stdin-path analyses standard input alone. Leave out the other paths.");
    } else if (used && staged) {
      throw new ProjectException(
          "--stdin-path and --staged each say what to analyse. Keep one of them.");
    }
  }

  static SourceFile read(Invocation invocation, Path name, Config config) throws ProjectException {
    return decode(bytes(invocation), invocation.workingFolder().resolve(name), config);
  }

  /** Reads one byte more than the limit at most, which is enough to refuse the input. */
  static byte[] bytes(Invocation invocation) throws ProjectException {
    try {
      return invocation.in().readNBytes((ProjectFile.MAX_MEGABYTES << 20) + 1);
    } catch (IOException e) {
      throw new ProjectException("Cannot read standard input: " + Words.reason(e) + ".", e);
    }
  }

  static SourceFile decode(byte[] bytes, Path name, Config config) throws ProjectException {
    Path file = name.normalize();
    if (file.equals(config.root())) {
      throw new ProjectException("--stdin-path needs a file's name, such as src/App.java.");
    } else if (bytes.length > ProjectFile.MAX_MEGABYTES << 20 && !DecodedText.looksBinary(bytes)) {
      throw new ProjectException(
          "Standard input is larger than the limit of " + ProjectFile.MAX_MEGABYTES + " MB.");
    }
    return DecodedText.of(bytes, config.encoding())
        .orElseThrow(
            () -> new ProjectException("Standard input is binary, and lazy analyses only text."))
        .toSourceFile(file.toString());
  }
}
