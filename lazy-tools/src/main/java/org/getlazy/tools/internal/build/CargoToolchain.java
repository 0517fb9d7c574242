package org.getlazy.tools.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.Severity;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.process.ProcessResult;
import org.jspecify.annotations.Nullable;

/**
 * Learns the files of a Cargo build from the compiler's dep-info. It always runs the whole command,
 * since the choice of packages also chooses their features.
 *
 * @param analyzedIf matches the dep-info of a crate that the tool analysed, and not only compiled
 */
record CargoToolchain(Optional<Pattern> analyzedIf) implements Toolchain {
  private static final Pattern HASH = Pattern.compile("-(\\p{XDigit}{16})(?:\\.\\w+|/[^/]+)?$");
  private static final Pattern DENY = Pattern.compile("(?:-D|--deny)[= ]?warnings");

  /** How far the system's clock for files may lag. */
  private static final long CLOCK_TICK_MILLIS = 20;

  /** Cargo makes or updates its lock file, and a build script may write anything. */
  @Override
  public boolean mayWrite(BuildProcess process) {
    return true;
  }

  @Override
  public Outcome run(BuildProcess given, List<Path> files)
      throws EngineException, InterruptedException {
    BuildProcess process = given.withVariables(rustupOverride(given));
    Path workspace = workspace(process);
    long began = System.currentTimeMillis() - CLOCK_TICK_MILLIS;
    BuildProcess.Answer answer =
        process
            .withTemplate(allowingWarnings(process.context().template()))
            .lint(process.operands());
    List<ReportedFinding> reports =
        answer.reports().stream()
            .map(report -> report.in(workspace.resolve(report.path()).normalize().toString()))
            .toList();

    Set<Path> read = new HashSet<>();
    for (Path depInfo : depInfos(process, answer.result().stdout(), began)) {
      String text = process.restorePaths(ReferencedFiles.textOf(depInfo));
      if (analyzedIf.isEmpty() || Patterns.finds(analyzedIf, text)) {
        List<Path> inputs =
            text.lines()
                .filter(line -> line.endsWith(":") && !line.startsWith("#"))
                .map(line -> line.substring(0, line.length() - 1).replace("\\ ", " "))
                .map(workspace::resolve)
                .toList();
        RustSources.compiled(inputs, process::textOf)
            .forEach(file -> read.add(FileNames.realPrefix(file.normalize())));
      }
    }
    Reach others = answer.stopped() ? Reach.BLOCKED : Reach.NOT_IN_BUILD;
    return new Outcome(
        answer.with(reports),
        reports.stream().filter(report -> report.finding().severity() == Severity.ERROR).toList(),
        file -> read.contains(file) ? Reach.READ : others);
  }

  /**
   * {@code rustup override} chooses a toolchain by the folder's path, which the copy does not have.
   */
  private static Map<String, String> rustupOverride(BuildProcess process)
      throws EngineException, InterruptedException {
    BuildProcess outside = process.outsideCopy();
    if (!Files.isExecutable(process.context().program().resolveSibling("rustup"))
        || !Files.isDirectory(outside.context().workingFolder())) {
      return Map.of();
    }
    String active = outside.ask("rustup", List.of("show", "active-toolchain")).stdout();
    return active.contains("directory override")
        ? Map.of("RUSTUP_TOOLCHAIN", active.split("\\s", 2)[0])
        : Map.of();
  }

  /** The folder from which the compiler's paths start. */
  private static Path workspace(BuildProcess process) throws EngineException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(List.of("locate-project", "--workspace", "--message-format=plain"));
    process.context().template().stream()
        .filter(word -> word.startsWith("--manifest-path="))
        .forEach(arguments::add);
    ProcessResult located = process.ask("cargo", arguments);
    return process
        .resolve(located.exitCode() == 0 ? located.stdout().strip() : "")
        .map(Path::getParent)
        .orElse(process.context().workingFolder());
  }

  /**
   * With warnings denied, one of them would keep the crates that depend on it from being analysed.
   * They still fail the check, through {@code strict_flag}.
   */
  private static List<String> allowingWarnings(List<String> template) {
    List<String> kept = new ArrayList<>();
    for (String word : template) {
      int last = kept.size() - 1;
      if (last >= 0 && DENY.matcher(kept.get(last) + " " + word).matches()) {
        kept.remove(last);
      } else if (!DENY.matcher(word).matches()) {
        kept.add(word);
      }
    }
    return kept;
  }

  /** The dep-info of each crate in the project that the compiler got to the end of. */
  private static Set<Path> depInfos(BuildProcess process, String output, long began)
      throws EngineException {
    Set<Path> found = new HashSet<>();
    Set<String> denied = new HashSet<>();
    Set<String> broken = new HashSet<>();
    for (Map<String, @Nullable Object> message : messages(output)) {
      String crate = String.valueOf(asMap(message.get("target")).get("name")).replace('-', '_');
      Map<String, @Nullable Object> diagnostic = asMap(message.get("message"));
      if (String.valueOf(diagnostic.get("level")).startsWith("error")) {
        Object code = asMap(diagnostic.get("code")).get("code");
        (code == null || code.toString().matches("E\\d+") ? broken : denied).add(crate);
      }
      if (String.valueOf(message.get("package_id")).contains("path+file:")) {
        for (String artifact : asTexts(message.get("filenames"))) {
          Matcher hash = HASH.matcher(artifact);
          if (hash.find()) {
            found.add(Path.of(artifact).resolveSibling(crate + "-" + hash.group(1) + ".d"));
          }
        }
      }
    }
    denied.removeAll(broken);
    if (!denied.isEmpty()) {
      found.addAll(rewritten(process.cacheFolder(), denied, began));
    }
    return found;
  }

  /**
   * A crate that breaks a denied lint is analysed to its end, but has no artifact to name its
   * dep-info. It is compiled each time, so that is a new file.
   */
  private static List<Path> rewritten(Path target, Set<String> crates, long began) {
    try (Stream<Path> all =
        Files.find(
            target,
            4,
            (file, attributes) ->
                file.toString().endsWith(".d")
                    && attributes.lastModifiedTime().toMillis() >= began
                    && crates.contains(String.valueOf(file.getFileName()).split("-", 2)[0]))) {
      return all.toList();
    } catch (IOException | UncheckedIOException builtElsewhere) {
      return List.of();
    }
  }

  private static List<Map<String, @Nullable Object>> messages(String output)
      throws EngineException {
    String lines =
        output
            .lines()
            .filter(line -> line.startsWith("{\"reason\":\"compiler-"))
            .collect(Collectors.joining("\n"));
    try {
      return Json.parseAll(lines.getBytes(UTF_8)).stream().map(JsonValues::asMap).toList();
    } catch (Json.MalformedException e) {
      throw new EngineException("Cargo's output %s.".formatted(e.getMessage()), e);
    }
  }
}
