package org.getlazy.engines.internal.jvm;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.engines.internal.maven.FileSet;

/**
 * One way in which a build runs a tool on some of a module's files. The reader of the build fills
 * it in, and it serves one call of the engine.
 */
final class JvmJob {
  /** Empty where no build file speaks of the tool, so that its own command line decides. */
  final Optional<Path> buildFile;

  /** Where the build would be run, and so where relative paths in configs start. */
  final Path folder;

  final List<FileSet> files = new ArrayList<>();

  /** They replace the definition's options of the same name. */
  final List<String> arguments = new ArrayList<>();

  /** The files that shape the answers, whether or not they exist. */
  final List<Path> inputs = new ArrayList<>();

  /** Further packages for the class path, as {@code group:artifact:version}. */
  final List<String> extras = new ArrayList<>();

  /** Folders of the build's own modules for the class path. */
  final List<Path> modules = new ArrayList<>();

  /** A class to call in place of the definition's. */
  Optional<String> main = Optional.empty();

  Optional<String> version = Optional.empty();

  /** The class path that the build has downloaded for its plug-in, if that has the tool. */
  Supplier<List<Path>> realm = List::of;

  /** The mildest findings that fail the build. Empty if none does. */
  Optional<Severity> failsFrom = Optional.of(Severity.WARNING);

  /** Why lazy cannot run this as the build does, with the remedy. */
  Optional<String> obstacle = Optional.empty();

  /** What Maven must download before the version is known; see {@link LocalTool#prerequisite}. */
  Optional<String> prerequisite = Optional.empty();

  /** A part of the build's check that is left out, though the rest runs. */
  Optional<String> omission = Optional.empty();

  /** Why a text that differs from the saved one cannot be checked. */
  Optional<String> needsSavedText = Optional.empty();

  Predicate<Path> cacheable = file -> true;

  /** False if one call leaves something behind in the tool that would spoil the next. */
  boolean keepsJvm = true;

  JvmJob(Optional<Path> buildFile, Path folder) {
    this.buildFile = buildFile;
    this.folder = folder;
  }

  Path module() {
    return buildFile.map(Path::getParent).orElse(folder);
  }

  boolean reads(Path file) {
    return buildFile.isEmpty() || files.stream().anyMatch(set -> set.contains(file));
  }

  /** The first obstacle stays, since later ones often follow from it. */
  void block(String reason) {
    obstacle = obstacle.or(() -> Optional.of(reason));
  }

  /**
   * The file that the name means in the first of these folders that has it. It becomes an input.
   */
  Optional<Path> find(String name, List<Path> folders) {
    try {
      Optional<Path> file =
          folders.stream()
              .map(base -> base.resolve(name.replaceFirst("^file:(?://)?(?=/)", "")).normalize())
              .filter(Files::isRegularFile)
              .findFirst();
      file.ifPresent(inputs::add);
      return file;
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  /**
   * Marks the findings that the build lets pass, and makes each of the others at least a warning.
   */
  Finding judge(Finding finding) {
    if (buildFile.isEmpty() || Notices.endsAnalysis(finding) || Formatting.isHunk(finding)) {
      return finding;
    } else if (failsFrom.filter(finding.severity()::isAtLeast).isEmpty()) {
      return Notices.asAdvisory(finding);
    }
    // The extra fields may say that the tool's own command line would let it pass.
    return finding
        .withSeverity(finding.severity() == Severity.INFO ? Severity.WARNING : finding.severity())
        .withExtra(Map.of());
  }
}
