package org.getlazy.docker.internal.batch;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Tells, for one run, whether an image read a file that it said nothing about. Neither contract has
 * a way to say so, so lazy goes by what it knows of the image, and doubt means no.
 */
final class FileCoverage {
  static final String REMEDY = "; if the engine reads it, set 'counts_as_check: true'";

  private final BatchProtocol protocol;
  private final KnownImage known;
  private final Claims claims;
  private final Optional<PathPatterns> files;
  private final PathPatterns skips;
  private final Optional<Pattern> skippedFile;
  private final Optional<Pattern> skippedAll;
  private final Set<String> skipped = new HashSet<>();
  private Optional<String> readNothing = Optional.empty();
  private Optional<ToolExclusions> exclusions = Optional.empty();

  /**
   * What the image and the config say.
   *
   * @param languages absent if nothing names them; an empty list means all
   * @param everyFile whether it is given, and reads, files by lazy's idea of their language
   * @param vouched whether the config says that its silence is a check
   */
  record Claims(Optional<List<String>> languages, boolean everyFile, boolean vouched) {}

  FileCoverage(BatchProtocol protocol, KnownImage known, Claims claims) {
    this.protocol = protocol;
    this.known = known;
    this.claims = claims;
    Map<String, @Nullable Object> section = protocol.section();
    this.files =
        known
            .setting("extensions_key", section)
            .map(given -> patterns(items(given).filter(item -> item.startsWith("."))))
            .or(
                () ->
                    known
                        .setting("suffixes_key", section)
                        .map(given -> patterns(items(given).map(item -> "." + item))))
            .or(() -> Optional.of(known.list("files")).filter(any -> known.has("files")))
            .map(PathPatterns::ofGitIgnore);
    this.skips =
        PathPatterns.ofGitIgnore(
            known.has("skips") || claims.everyFile() ? known.list("skips") : List.of(".*"));
    this.skippedFile = known.text("skipped_file").map(Pattern::compile);
    this.skippedAll = known.text("skipped_all").map(Pattern::compile);
  }

  private static Stream<String> items(Object given) {
    return given instanceof String text
        ? Stream.of(text.split(",", -1))
        : JsonValues.asTexts(given).stream();
  }

  /** Some engines compare only what follows a name's last dot, so longer endings are left out. */
  private static List<String> patterns(Stream<String> extensions) {
    return extensions.filter(one -> one.matches("\\.[\\w+-]+")).map(one -> "*" + one).toList();
  }

  /** Reads the project's own exclusions from the copy that the image gets. */
  void readExclusions(ProjectMirror mirror) throws IOException {
    exclusions =
        Optional.of(new ToolExclusions(known, protocol.section(), mirror, protocol.base()));
  }

  /** Takes a line of the image's standard error. */
  synchronized void log(String line) {
    skippedFile
        .map(pattern -> pattern.matcher(line))
        .filter(Matcher::matches)
        .ifPresent(said -> skipped.add(ProjectFolder.normalize(said.group(1))));
    if (skippedAll.filter(pattern -> pattern.matcher(line).matches()).isPresent()) {
      readNothing =
          Optional.of("the engine read no file, and said: " + line.replaceFirst("\\.$", ""));
    }
  }

  /** Whether the file is of a kind that the image is for. */
  boolean concerns(String path, TargetFile file) {
    return isInLanguages(path, file) || isListed(path);
  }

  /** The folders' names are left out, since one called chart.js would select all that it holds. */
  private boolean isListed(String path) {
    String plain = path.replaceFirst("(?s)^.*/", "folder/");
    return files.filter(own -> own.selects(plain)).isPresent();
  }

  private boolean isInLanguages(String path, TargetFile file) {
    return FileLanguage.of(SourceFile.of(path, file.text()))
        .isAnyOf(claims.languages().orElse(List.of()));
  }

  /** Returns why a file without findings is not checked, or empty if the image read it. */
  synchronized Optional<String> whyUnread(String path, TargetFile file) {
    if (readNothing.isPresent()) {
      return readNothing;
    } else if (skipped.contains(path)) {
      return Optional.of("the engine says that it skipped the file");
    } else if (!concerns(path, file)) {
      return Optional.of("it is not in the engine's languages");
    } else if (claims.vouched()) {
      return Optional.empty();
    } else if (file.isWide()) {
      return Optional.of("few engines can read " + file.charset().name() + REMEDY);
    } else if (skips.excludes(path.substring(protocol.base().length()))) {
      return Optional.of("the engine may pass over such a path" + REMEDY);
    }
    return whyNotItsKind(path, file).or(() -> exclusions.orElseThrow().reason(path));
  }

  private Optional<String> whyNotItsKind(String path, TargetFile file) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    if (files.isPresent()) {
      boolean script =
          !name.contains(".")
              && known
                  .text("scripts")
                  .filter(file.text().lines().findFirst().orElse("")::matches)
                  .isPresent();
      return script || isListed(path)
          ? Optional.empty()
          : Optional.of("the engine is not known to read files with this extension");
    } else if (claims.languages().isEmpty()) {
      return Optional.of("the engine does not say which languages it reads");
    }
    List<String> languages = claims.languages().get();
    // "JavaScript" rarely means .jsx and .mjs too, but it always means .js.
    boolean usual =
        claims.everyFile()
            || languages.isEmpty()
            || languages.stream().anyMatch(language -> Languages.isUsualName(language, name));
    return usual
        ? Optional.empty()
        : Optional.of("the engine may not read files with this extension" + REMEDY);
  }
}
