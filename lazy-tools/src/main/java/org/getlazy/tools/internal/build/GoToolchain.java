package org.getlazy.tools.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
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
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.process.ProcessResult;
import org.jspecify.annotations.Nullable;

/**
 * Asks {@code go list} for a module's packages, and places the compiler's errors.
 *
 * @param cacheKeyFlag for a tool whose cache mixes up runs on different packages, the start of a
 *     flag that has no effect but to keep them apart
 */
record GoToolchain(Optional<String> cacheKeyFlag) implements Toolchain {
  private static final String FIELDS =
      "-json=Dir,Module,ImportPath,GoFiles,CgoFiles,TestGoFiles,XTestGoFiles,IgnoredGoFiles,Imports,TestImports,XTestImports,Error,DepsErrors";

  /** With more packages than this, all are analysed, which keeps the command short. */
  private static final int MAX_NAMED = 200;

  private static final Pattern TAGS = Pattern.compile(" --?(?:build-)?tags[= ](.*?)(?= [-{]|$)");

  private static final Pattern MISSING_TOOLCHAIN =
      Pattern.compile("download (\\S+) for \\S+: toolchain not available");

  /** A message with a place, and the indented lines that belong to it. */
  private static final Pattern COMPILE_ERROR =
      Pattern.compile(
          "(?m)^(?:vet: |-?: )?([^\\s#\"{][^:\\n]*\\.(?:go|mod|work|[chs])):(\\d{1,9})(?::(\\d{1,9}))?: (.+(?:\\n\\t.*+)*+)");

  /** The line that names a package before its messages. */
  private static final Pattern HEADING =
      Pattern.compile("(?m)^(?:-?: )?# \\[?([^\\s\\]]+).*\\n(?=[^#{\\n])");

  /**
   * A package with its tests.
   *
   * @param loads whether Go found all that it imports
   */
  private record GoPackage(
      Path folder,
      String module,
      String importPath,
      List<String> files,
      List<String> ignoredFiles,
      List<String> imports,
      List<String> testImports,
      boolean loads) {}

  /** Go adds sums to {@code go.work.sum} whenever it lacks one, and to go.mod if it may. */
  @Override
  public boolean mayWrite(BuildProcess process) throws EngineException, InterruptedException {
    String settings = settings(process);
    return !settings.matches("(?s)(?:off)?\\R.*")
        || (settings + process.context().template()).matches("(?s).*-mod(?:=|, )mod.*");
  }

  /**
   * Returns GOWORK and GOFLAGS. Any go command would download the toolchain that the module asks
   * for, so this one comes first and may not. One that Go has downloaded before is still used.
   */
  private String settings(BuildProcess process) throws EngineException, InterruptedException {
    ProcessResult result =
        process
            .withVariables(process.tool().definition().build().orElseThrow().offline())
            .ask("go", List.of("env", "GOWORK", "GOFLAGS"));
    Matcher missing = MISSING_TOOLCHAIN.matcher(result.stderr());
    if (missing.find()) {
      throw new EngineException(
          "The module needs the toolchain %s, and a check downloads no tool. Run 'go version' in %s to get it."
              .formatted(missing.group(1), process.outsideCopy().context().workingFolder()));
    }
    return result.stdout();
  }

  @Override
  public Outcome run(BuildProcess process, List<Path> files)
      throws EngineException, InterruptedException {
    if (process.copy().isPresent()) {
      // A run in the copy may not have asked whether Go writes, and its go.mod may be unsaved.
      settings(process);
    }
    Map<Path, GoPackage> packages = list(process);
    if (packages.isEmpty()) {
      return new Outcome(BuildProcess.Answer.NOT_RUN, List.of(), file -> Reach.NOT_IN_BUILD);
    }
    Set<Path> folders = files.stream().map(Path::getParent).collect(Collectors.toSet());
    // With a key for each set of packages, each would analyse its dependencies anew.
    boolean narrows =
        cacheKeyFlag.isEmpty()
            && files.stream().allMatch(file -> file.toString().endsWith(".go"))
            && folders.size() <= MAX_NAMED
            && packages.keySet().containsAll(folders);
    Path start = FileNames.real(process.context().workingFolder());
    List<String> operands =
        new ArrayList<>(
            narrows
                ? folders.stream().map(folder -> "./" + start.relativize(folder)).sorted().toList()
                : process.operands());
    List<String> modules =
        packages.values().stream().map(GoPackage::module).distinct().sorted().toList();
    cacheKeyFlag.ifPresent(flag -> operands.add(0, flag + Hashes.md5(modules + " " + operands)));
    BuildProcess.Answer answer = process.withVariables(outsideUserCache(process)).lint(operands);

    List<ReportedFinding> reports = new ArrayList<>();
    List<ReportedFinding> errors = new ArrayList<>();
    String compiler = answer.stopped() ? answer.result().stderr() : "";
    errors.addAll(errorsIn(compiler, "compile"));
    StringBuilder messages = new StringBuilder(compiler);
    for (ReportedFinding report : answer.reports()) {
      if (process.isFatal(report)) {
        // staticcheck and golangci-lint quote all the errors of a package in one finding.
        Finding finding = report.finding();
        List<ReportedFinding> quoted =
            errorsIn(finding.message(), String.valueOf(finding.ruleId()));
        errors.addAll(quoted.isEmpty() ? List.of(report) : quoted);
        messages.append('\n').append(finding.message());
      } else {
        reports.add(report);
      }
    }
    reports.addAll(errors);

    Collection<GoPackage> chosen =
        narrows ? folders.stream().map(packages::get).toList() : packages.values();
    // The go command itself starts no build while a package cannot be loaded.
    Set<Path> blocked =
        answer.stopped() && !chosen.stream().allMatch(GoPackage::loads)
            ? packages.keySet()
            : blocked(process, packages, errors, messages.toString());
    return new Outcome(answer.with(reports), errors, file -> reach(packages, blocked, file));
  }

  /**
   * staticcheck reads no config for files whose paths start with the user's cache folder, as those
   * of copies and snapshots do. So it gets that folder in another spelling.
   */
  private static Map<String, String> outsideUserCache(BuildProcess process) {
    Map<String, String> environment = process.tool().environment();
    String cache = environment.getOrDefault("XDG_CACHE_HOME", "");
    cache = cache.isEmpty() ? environment.get("HOME") + "/.cache" : cache;
    boolean inside =
        process.copy().isPresent()
            || process.context().workingFolder().toString().startsWith(cache);
    return inside && cache.startsWith("/") ? Map.of("XDG_CACHE_HOME", "/." + cache) : Map.of();
  }

  private static Reach reach(Map<Path, GoPackage> packages, Set<Path> blocked, Path file) {
    GoPackage owner = packages.get(file.getParent());
    String name = String.valueOf(file.getFileName());
    if (owner != null && owner.files().contains(name)) {
      return blocked.contains(owner.folder()) ? Reach.BLOCKED : Reach.READ;
    }
    return owner != null && owner.ignoredFiles().contains(name)
        ? Reach.NOT_FOR_THIS_PLATFORM
        : Reach.NOT_IN_BUILD;
  }

  private static Map<Path, GoPackage> list(BuildProcess process)
      throws EngineException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("list", "-e", FIELDS));
    TAGS.matcher(String.join(" ", process.context().template()))
        .results()
        .forEach(tags -> arguments.add("-tags=" + tags.group(1)));
    arguments.addAll(process.operands());
    ProcessResult result = process.ask("go", arguments);
    Map<Path, GoPackage> packages = new HashMap<>();
    try {
      if (result.exitCode() != 0) {
        throw new EngineException("go cannot list the packages." + result.outputExcerpt());
      }
      for (Object document : Json.parseAll(result.stdout().getBytes(UTF_8))) {
        Map<String, @Nullable Object> json = asMap(document);
        // A pattern that matches nothing, as in a module that go.work leaves out, has no folder.
        if (json.get("Dir") instanceof String folder) {
          GoPackage found =
              new GoPackage(
                  FileNames.realPrefix(Path.of(folder)),
                  String.valueOf(asMap(json.get("Module")).get("Path")),
                  String.valueOf(json.get("ImportPath")),
                  texts(json, "GoFiles", "CgoFiles", "TestGoFiles", "XTestGoFiles"),
                  texts(json, "IgnoredGoFiles"),
                  texts(json, "Imports"),
                  texts(json, "TestImports", "XTestImports"),
                  !json.containsKey("Error") && !json.containsKey("DepsErrors"));
          packages.put(found.folder(), found);
        }
      }
    } catch (Json.MalformedException e) {
      throw new EngineException("The output of 'go list' %s.".formatted(e.getMessage()), e);
    }
    return packages;
  }

  private static List<String> texts(Map<String, @Nullable Object> json, String... keys) {
    return Stream.of(keys).flatMap(key -> asTexts(json.get(key)).stream()).toList();
  }

  private static List<ReportedFinding> errorsIn(String messages, String rule) {
    return COMPILE_ERROR
        .matcher(messages)
        .results()
        .filter(error -> !"too many errors".equals(error.group(4)))
        .map(
            error ->
                new ReportedFinding(
                    error.group(1),
                    "error",
                    Notices.asFatal(Finding.error(error.group(4)).withRule(rule)),
                    new ReportedFinding.Span(
                        Integer.parseInt(error.group(2)),
                        error.group(3) == null
                            ? ReportedFinding.Span.ABSENT
                            : Integer.parseInt(error.group(3)),
                        ReportedFinding.Span.ABSENT,
                        ReportedFinding.Span.ABSENT),
                    List.of(),
                    Optional.empty()))
        .toList();
  }

  /** The folders of the packages that do not compile, or that import one which does not. */
  private static Set<Path> blocked(
      BuildProcess process,
      Map<Path, GoPackage> packages,
      List<ReportedFinding> errors,
      String messages) {
    Set<String> broken = new HashSet<>();
    Set<String> brokenTests = new HashSet<>();
    for (ReportedFinding error : errors) {
      GoPackage owner =
          process
              .resolve(error.path())
              .map(file -> packages.get(FileNames.realPrefix(file).getParent()))
              .orElse(null);
      if (owner == null || !error.path().endsWith(".go")) {
        // Any package may depend on another module.
        return packages.keySet();
      }
      (error.path().endsWith("_test.go") ? brokenTests : broken).add(owner.importPath());
    }
    // A package can also fail with no place, as when cgo finds no C compiler.
    HEADING
        .matcher(messages)
        .results()
        .map(heading -> heading.group(1))
        .filter(name -> !brokenTests.contains(name))
        .forEach(broken::add);
    for (int known = 0; known < broken.size(); ) {
      known = broken.size();
      packages.values().stream()
          .filter(each -> each.imports().stream().anyMatch(broken::contains))
          .forEach(each -> broken.add(each.importPath()));
    }
    return packages.values().stream()
        .filter(
            each ->
                broken.contains(each.importPath())
                    || brokenTests.contains(each.importPath())
                    || each.testImports().stream().anyMatch(broken::contains)
                    || (!errors.isEmpty() && !each.loads()))
        .map(GoPackage::folder)
        .collect(Collectors.toSet());
  }
}
